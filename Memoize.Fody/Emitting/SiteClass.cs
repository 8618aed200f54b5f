using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>The <c>MemoSite</c> of one method, and its single instance.</summary>
internal sealed record SiteClass(Site Site, GeneratedClass Class, FieldUse Instance)
{
    public static SiteClass Emit(Site site)
    {
        var kind = site.Plan.Sharing is null ? "" : "Shared";
        var baseType = site.Signature.Result.IsAsync
            ? site.Known.Service(kind + "AsyncMemoSite", site.Key.Type, site.Value.Outcome)
            : site.Known.Service(kind + "MemoSite", site.Key.Type, site.Value.Type);
        var generated = site.NewClass("Memo", baseType);
        var constructor = generated.AddConstructor(isStatic: false, il =>
        {
            il.Emit(OpCodes.Ldarg_0);
            LoadOptions(il, site, generated.Type);
            il.Call(site.Known.Constructor(baseType, 1));
            il.Emit(OpCodes.Ret);
        });

        // public static readonly Site Instance = new();
        var instance = generated.AddField(
            "Instance", FieldAttributes.Public | FieldAttributes.Static | FieldAttributes.InitOnly, generated.Type);
        generated.AddConstructor(isStatic: true, il =>
        {
            il.Emit(OpCodes.Newobj, constructor);
            il.Emit(OpCodes.Stsfld, instance);
            il.Emit(OpCodes.Ret);
        });

        SiteOverrides.Emit(site, generated);
        return new SiteClass(site, generated, instance);
    }

    public void LoadInstance(ILWriter il) => il.Emit(OpCodes.Ldsfld, Instance);

    /// <summary>Calls a method that the class inherits from the library.</summary>
    public void Call(ILWriter il, string name) =>
        il.Call(Site.Known.Method(Class.BaseType, name, method => method.IsPublic));

    // new SiteOptions(typeof(Site), "C.M", methodof(M), typeof(C).TypeHandle, traits) { MaxSize = ..., ... }
    private static void LoadOptions(ILWriter il, Site site, TypeReference siteType)
    {
        var (known, plan) = (site.Known, site.Plan);
        var type = known.Service("SiteOptions");
        il.Emit(OpCodes.Ldtoken, siteType);
        il.Call(known.Method(known.Framework("System.Type"), "GetTypeFromHandle"));
        il.Emit(OpCodes.Ldstr, DisplayNames.Of(plan.Method));
        il.Emit(OpCodes.Ldtoken, MethodUse.Self(plan.Method));
        il.Emit(OpCodes.Ldtoken, site.DeclaringType);
        il.Emit(OpCodes.Ldc_I4, (int)plan.Traits);
        il.Emit(OpCodes.Newobj, known.Constructor(type, 5));

        var options = plan.Options;
        Set(nameof(options.MaxSize), OpCodes.Ldc_I4, options.MaxSize);
        Set(nameof(options.ExpireAfter), OpCodes.Ldc_I8, options.ExpireAfter);
        Set(nameof(options.ExpireAfterIdle), OpCodes.Ldc_I8, options.ExpireAfterIdle);
        Set(nameof(options.ExpireAfterUses), OpCodes.Ldc_I4, options.ExpireAfterUses);
        Set(nameof(options.RefreshAfter), OpCodes.Ldc_I8, options.RefreshAfter);
        Set(nameof(options.MaxWait), OpCodes.Ldc_I8, options.MaxWait);
        Set("StoreName", OpCodes.Ldstr, options.Store);
        Set("Identity", OpCodes.Ldstr, plan.Sharing?.Identity);
        Set("Fingerprint", OpCodes.Ldstr, plan.Sharing?.Fingerprint);

        void Set(string property, OpCode load, object? value)
        {
            if (value is not null)
            {
                il.Emit(OpCodes.Dup);
                il.Emit(load, value);
                il.Call(known.Method(type, "set_" + property));
            }
        }
    }
}
