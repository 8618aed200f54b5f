using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>The <c>CachedMethod</c> of one method, and its single instance.</summary>
internal sealed record CacheClass(WovenMethod WovenMethod, GeneratedClass Class, FieldUse Instance)
{
    public static CacheClass Emit(WovenMethod woven)
    {
        var baseType = woven.Known.Service("CachedMethod", woven.Key.Type, woven.Value.Type);
        var generated = woven.NewClass("Memo", baseType);
        var constructor = generated.AddConstructor(isStatic: false, il =>
        {
            il.Emit(OpCodes.Ldarg_0);
            LoadOptions(il, woven, generated.Type);
            il.Call(woven.Known.Constructor(baseType, 1));
            il.Emit(OpCodes.Ret);
        });

        // public static readonly Cached Instance = new();
        var instance = generated.AddField(
            "Instance", FieldAttributes.Public | FieldAttributes.Static | FieldAttributes.InitOnly, generated.Type);
        generated.AddConstructor(isStatic: true, il =>
        {
            il.Emit(OpCodes.Newobj, constructor);
            il.Emit(OpCodes.Stsfld, instance);
            il.Emit(OpCodes.Ret);
        });

        CacheOverrides.Emit(woven, generated);
        return new CacheClass(woven, generated, instance);
    }

    public void LoadInstance(ILWriter il) => il.Emit(OpCodes.Ldsfld, Instance);

    /// <summary>Calls a method that the class inherits from the library.</summary>
    public void Call(ILWriter il, string name) =>
        il.Call(WovenMethod.Known.Method(Class.BaseType, name, method => method.IsPublic));

    // new MethodOptions(typeof(Cached), "C.M", methodof(M), typeof(C).TypeHandle, traits) { MaxSize = ..., ... }
    private static void LoadOptions(ILWriter il, WovenMethod woven, TypeReference cacheType)
    {
        var (known, plan) = (woven.Known, woven.Plan);
        var type = known.Service("MethodOptions");
        il.Emit(OpCodes.Ldtoken, cacheType);
        il.Call(known.Method(known.Framework("System.Type"), "GetTypeFromHandle"));
        il.Emit(OpCodes.Ldstr, DisplayNames.Of(plan.Method));
        il.Emit(OpCodes.Ldtoken, MethodUse.Self(plan.Method));
        il.Emit(OpCodes.Ldtoken, woven.DeclaringType);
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
