using Memoize.CompilerServices;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Emitting.Sharing;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The static method that a stub calls when it finds no entry. It is apart to keep the stub small.
/// </summary>
internal static class Miss
{
    public static MethodUse Emit(Site site, SiteClass siteClass, MethodUse body)
    {
        var miss = siteClass.Class.AddMethod(
            "Miss",
            MethodAttributes.Public | MethodAttributes.Static,
            site.Value.Type,
            Arguments.ForwardedParameters(site).Concat(site.Key.IsCopy ? [] : [("<key>", site.Key.Type)]),
            il => (site.Plan.IsDeferred ? HandOver : (Writer)RunInLine)(
                il, siteClass, body, Arguments.Forwarded(il, site)));
        miss.Definition.NoInlining = true;
        return miss;
    }

    private delegate void Writer(ILWriter il, SiteClass siteClass, MethodUse body, Arguments arguments);

    private static void RunInLine(ILWriter il, SiteClass siteClass, MethodUse body, Arguments arguments)
    {
        var site = siteClass.Site;
        if (site.Plan.Has(SiteTraits.GrowStack))
        {
            // if (Instance.ShouldGrow()) hand over. Until then a level allocates nothing and adds no frame.
            var hasRoom = ILWriter.NewLabel();
            siteClass.LoadInstance(il);
            siteClass.Call(il, "ShouldGrow");
            il.Emit(OpCodes.Brfalse, hasRoom);
            HandOver(il, siteClass, body, arguments);
            il.Mark(hasRoom);
        }

        var runType = site.Known.Service("MemoRun", site.Key.Type, site.Value.Type);
        var run = il.Default(runType);
        var value = il.NewLocal(site.Value.Type);
        var (start, end) = (ILWriter.NewLabel(), ILWriter.NewLabel());

        // if (!Instance.Begin(instance, key, token, ref run)) return run.Result;
        LoadRequest(il, siteClass, arguments);
        run.LoadAddress();
        siteClass.Call(il, "Begin");
        il.Emit(OpCodes.Brtrue, start);
        CallRun("get_Result");
        il.Emit(OpCodes.Ret);

        // try { value = self.M$Body(arguments, run.Token); }
        il.Mark(start);
        site.Value.Compute(il, body, arguments, () => CallRun("get_Token"));
        il.Emit(OpCodes.Stloc, value);
        il.Emit(OpCodes.Leave, end);

        // catch when (run.Observe(exception)) { }, which is never entered: rethrowing at every level of a deep
        // recursion would overflow the stack.
        var filter = il.Mark();
        CallRun("Observe", il.Store(site.Known.Object));
        il.Emit(OpCodes.Endfilter);
        var handler = il.Mark();
        il.Emit(OpCodes.Pop);
        il.Emit(OpCodes.Rethrow);

        // fault { run.Abandon(); }
        var fault = il.Mark();
        CallRun("Abandon");
        il.Emit(OpCodes.Endfinally);
        il.AddHandler(ExceptionHandlerType.Filter, start, handler, fault, filter);
        il.AddHandler(ExceptionHandlerType.Fault, start, fault, end);

        // return run.Complete(value);
        il.Mark(end);
        CallRun("Complete", il.SlotOf(value));
        il.Emit(OpCodes.Ret);

        void CallRun(string name, Slot? argument = null)
        {
            run.LoadAddress();
            argument?.LoadValue();
            il.Call(site.Known.Method(runType, name));
        }
    }

    // var call = new Call(self, arguments);
    // try { return Instance.Run(instance, key, token, call); } finally { refArgument = call.refArgument; }
    private static void HandOver(ILWriter il, SiteClass siteClass, MethodUse body, Arguments arguments)
    {
        var site = siteClass.Site;
        var callClass = new CallClass(site, body);

        // A closure's cache is created before the closure is copied, so that both copies have it.
        site.LoadInstance(il, arguments);
        var instance = il.Store(site.Known.Object);
        var call = callClass.Create(il, arguments);

        var start = il.Mark();
        LoadRequest(il, siteClass, arguments, instance);
        call.LoadValue();
        if (site.Plan.Sharing is not null)
        {
            KeyValues.Load(il, site, arguments);
        }

        siteClass.Call(il, site.Signature.Result.IsAsync ? "RunAsync" : "Run");
        if (site.Signature.Inputs.Any(parameter => parameter.IsRef))
        {
            var end = ILWriter.NewLabel();
            var value = il.Store(site.Value.Type);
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

    // Instance, instance, key, token
    private static void LoadRequest(ILWriter il, SiteClass siteClass, Arguments arguments, Slot? instance = null)
    {
        var site = siteClass.Site;
        siteClass.LoadInstance(il);
        (instance?.LoadValue ?? (() => site.LoadInstance(il, arguments)))();
        if (site.Key.IsCopy)
        {
            site.Key.Load(il, arguments);
        }
        else
        {
            il.LoadParameter(il.Method.Parameters.Count - 1);
        }

        (site.Signature.Token is { } token ? arguments[token] : il.Default(site.Known.Token)).LoadValue();
    }
}
