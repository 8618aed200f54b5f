using Memoize.CompilerServices;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Emitting.Sharing;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The static method that a stub calls when it finds no entry. It is apart to keep the stub small.
/// </summary>
internal static class Miss
{
    public static MethodUse Emit(WovenMethod woven, CacheClass cacheClass, MethodUse body)
    {
        var miss = cacheClass.Class.AddMethod(
            "Miss",
            MethodAttributes.Public | MethodAttributes.Static,
            woven.Value.Type,
            Arguments.ForwardedParameters(woven).Concat(woven.Key.IsCopy ? [] : [("<key>", woven.Key.Type)]),
            il => (woven.Plan.IsDeferred ? HandOver : (Writer)RunInLine)(
                il, cacheClass, body, Arguments.Forwarded(il, woven)));

        // A recursion misses as often as it hits, and each frame that it returns through is a mispredicted branch.
        miss.Definition.AggressiveInlining = woven.Plan.Has(MethodTraits.Recursive) && !woven.Plan.IsDeferred;
        miss.Definition.NoInlining = !miss.Definition.AggressiveInlining;
        return miss;
    }

    private delegate void Writer(ILWriter il, CacheClass cacheClass, MethodUse body, Arguments arguments);

    private static void RunInLine(ILWriter il, CacheClass cacheClass, MethodUse body, Arguments arguments)
    {
        var woven = cacheClass.WovenMethod;
        if (woven.Plan.Has(MethodTraits.GrowStack))
        {
            // if (Instance.ShouldGrow()) hand over. Until then a level allocates nothing and adds no frame.
            var hasRoom = ILWriter.NewLabel();
            cacheClass.LoadInstance(il);
            cacheClass.Call(il, "ShouldGrow");
            il.Emit(OpCodes.Brfalse, hasRoom);
            HandOver(il, cacheClass, body, arguments);
            il.Mark(hasRoom);
        }

        var loadType = woven.Known.Service("MemoLoad", woven.Key.Type, woven.Value.Type);
        var load = il.Default(loadType);
        var value = il.NewLocal(woven.Value.Type);
        var (start, end) = (ILWriter.NewLabel(), ILWriter.NewLabel());

        // if (!Instance.Begin(traits, instance, field, key, token, ref load)) return load.Result;
        cacheClass.LoadInstance(il);
        woven.LoadTarget(il, arguments);
        LoadKeyAndToken(il, woven, arguments);
        load.LoadAddress();
        cacheClass.Call(il, "Begin");
        il.Emit(OpCodes.Brtrue, start);
        CallLoad("get_Result");
        il.Emit(OpCodes.Ret);

        // try { value = self.M$Body(arguments, load.Token); }
        il.Mark(start);
        woven.Key.Pin(il, arguments, () => LoadKey(il, woven, arguments), () => cacheClass.LoadInstance(il));
        woven.Value.Compute(il, body, arguments, () => CallLoad("get_Token"));
        il.Emit(OpCodes.Stloc, value);
        il.Emit(OpCodes.Leave, end);

        // catch when (load.Observe(exception)) { }, which is never entered: rethrowing at every level of a deep
        // recursion would overflow the stack.
        var filter = il.Mark();
        CallLoad("Observe", il.Store(woven.Known.Object));
        il.Emit(OpCodes.Endfilter);
        var handler = il.Mark();
        il.Emit(OpCodes.Castclass, woven.Known.Framework("System.Exception"));
        il.Emit(OpCodes.Throw);

        // fault { load.Abandon(); }
        var fault = il.Mark();
        CallLoad("Abandon");
        il.Emit(OpCodes.Endfinally);
        il.AddHandler(ExceptionHandlerType.Filter, start, handler, fault, filter);
        il.AddHandler(ExceptionHandlerType.Fault, start, fault, end);

        // return load.Complete(traits, value);
        il.Mark(end);
        load.LoadAddress();
        il.Emit(OpCodes.Ldc_I4, (int)woven.Plan.Traits);
        il.Emit(OpCodes.Ldloc, value);
        il.Call(woven.Known.Method(loadType, "Complete"));
        il.Emit(OpCodes.Ret);

        void CallLoad(string name, Slot? argument = null)
        {
            load.LoadAddress();
            argument?.LoadValue();
            il.Call(woven.Known.Method(loadType, name));
        }
    }

    // var call = new Call(self, arguments);
    // try { return Instance.Load(instance, key, token, call, keyValues); }
    // finally { refArgument = call.refArgument; }
    private static void HandOver(ILWriter il, CacheClass cacheClass, MethodUse body, Arguments arguments)
    {
        var woven = cacheClass.WovenMethod;
        var callClass = new CallClass(woven, body);

        // A closure's cache is created before the closure is copied, so that both copies have it.
        woven.LoadInstance(il, arguments);
        var instance = il.Store(woven.Known.Object);
        var call = callClass.Create(il, arguments);

        var start = il.Mark();
        cacheClass.LoadInstance(il);
        instance.LoadValue();
        LoadKeyAndToken(il, woven, arguments);
        call.LoadValue();
        var none = new KeyCode<Arguments>(woven.Known.Object, (il, _) => il.Emit(OpCodes.Ldnull));
        var values = none with { Load = (il, arguments) => KeyValues.Load(il, woven, arguments) };
        (woven.Plan.Sharing is null ? none : woven.Key.IfNeeded(values, none)).Load(il, arguments);
        il.Call(woven.Signature.Result.IsAsync
            ? woven.Known.Method(woven.Known.Service("MemoTasks"), "Load").Of(woven.Key.Type, woven.Value.Outcome)
            : woven.Known.Method(cacheClass.Class.BaseType, "Load"));
        if (woven.Signature.Inputs.Any(parameter => parameter.IsRef))
        {
            var end = ILWriter.NewLabel();
            var value = il.Store(woven.Value.Type);
            il.Emit(OpCodes.Leave, end);
            var handler = il.Mark();
            callClass.WriteBack(il, call, arguments);
            il.Emit(OpCodes.Endfinally);
            il.AddHandler(ExceptionHandlerType.Finally, start, handler, end);
            il.Mark(end);
            value.LoadValue();
        }

        il.Emit(OpCodes.Ret);
    }

    private static void LoadKeyAndToken(ILWriter il, WovenMethod woven, Arguments arguments)
    {
        LoadKey(il, woven, arguments);
        (woven.Signature.Token is { } token ? arguments[token] : il.Default(woven.Known.Token)).LoadValue();
    }

    private static void LoadKey(ILWriter il, WovenMethod woven, Arguments arguments)
    {
        if (woven.Key.IsCopy)
        {
            woven.Key.Load(il, arguments);
        }
        else
        {
            il.LoadParameter(il.Method.Parameters.Count - 1);
        }
    }
}
