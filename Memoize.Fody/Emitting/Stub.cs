using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The new body of a marked method:
/// <code>
/// var key = new KeyPair&lt;...&gt;(...);
/// if (Cached.Instance.TryGet(traits, this, this.caches, key, out var value)) return value;
/// return Cached.Miss(this, arguments, key);
/// </code>
/// A key that only copies the arguments is not passed to <c>Miss</c>, which makes its own.
/// </summary>
internal static class Stub
{
    public static void Emit(WovenMethod woven, CacheClass cacheClass, MethodUse miss)
    {
        var method = woven.Plan.Method;
        ILWriter.Write(
            method, new GenericScope(woven.Known, Substitution.None), il => Write(il, woven, cacheClass, miss));

        // The stub looks small, but the whole hit path unfolds in it. Inlined, it would use up its caller's budget
        // for inlining halfway, and leave the rest as slow calls.
        method.NoInlining |= !method.AggressiveInlining;
    }

    private static void Write(ILWriter il, WovenMethod woven, CacheClass cacheClass, MethodUse miss)
    {
        var arguments = Arguments.InPlace(il, woven);
        woven.Key.LoadOrReuse(il, arguments, () => cacheClass.LoadInstance(il));
        var key = il.Store(woven.Key.Type);
        var value = il.Default(woven.Value.Type);
        var missed = ILWriter.NewLabel();

        cacheClass.LoadInstance(il);
        woven.LoadTarget(il, arguments);
        key.LoadValue();
        value.LoadAddress();
        cacheClass.Call(il, "TryGet");
        il.Emit(OpCodes.Brfalse, missed);
        value.LoadValue();
        woven.Value.Return(il, arguments);

        il.Mark(missed);
        arguments.Forward(woven);
        if (!woven.Key.IsCopy)
        {
            key.LoadValue();
        }

        il.Call(miss);
        woven.Value.Return(il, arguments);
    }
}
