using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The new body of a marked method:
/// <code>
/// var key = new KeyPair&lt;...&gt;(...);
/// if (Site.Instance.TryGet(traits, this, this.tables, key, out var value)) return value;
/// return Site.Miss(this, arguments, key);
/// </code>
/// A key that only copies the arguments is not passed to <c>Miss</c>, which makes its own.
/// </summary>
internal static class Stub
{
    public static void Emit(Site site, SiteClass siteClass, MethodUse miss)
    {
        var method = site.Plan.Method;
        ILWriter.Write(method, new GenericScope(site.Known, Substitution.None), il => Write(il, site, siteClass, miss));

        // The stub looks small, but the whole hit path unfolds in it. Inlined, it would use up its caller's budget
        // for inlining halfway, and leave the rest as slow calls.
        method.NoInlining |= !method.AggressiveInlining;
    }

    private static void Write(ILWriter il, Site site, SiteClass siteClass, MethodUse miss)
    {
        var arguments = Arguments.InPlace(il, site);
        site.Key.Load(il, arguments);
        var key = il.Store(site.Key.Type);
        var value = il.Default(site.Value.Type);
        var missed = ILWriter.NewLabel();

        siteClass.LoadInstance(il);
        il.Emit(OpCodes.Ldc_I4, (int)site.Plan.Traits);
        site.LoadInstance(il, arguments);
        LoadTables(il, site);
        key.LoadValue();
        value.LoadAddress();
        siteClass.Call(il, "TryGet");
        il.Emit(OpCodes.Brfalse, missed);
        value.LoadValue();
        site.Value.Return(il, arguments);

        il.Mark(missed);
        arguments.Forward(site);
        if (!site.Key.IsCopy)
        {
            key.LoadValue();
        }

        il.Call(miss);
        site.Value.Return(il, arguments);
    }

    // The instance is on the stack, and stays there.
    private static void LoadTables(ILWriter il, Site site)
    {
        if (site.Tables is not null)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldfld, site.Tables);
        }
        else if (site.Plan.Closure is not null)
        {
            il.Emit(OpCodes.Dup);
            il.Call(site.Known.Method(site.Known.Service("MemoClosure"), "get_Tables"));
        }
        else
        {
            il.Emit(OpCodes.Ldnull);
        }
    }
}
