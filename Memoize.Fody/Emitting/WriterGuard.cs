using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;
using Memoize.Fody.Planning.Writers;

namespace Memoize.Fody.Emitting;

/// <summary>
/// Makes a method that is marked <c>[Invalidates]</c> drop its entries. Like a setter, it is changed in place:
/// <code>
/// var write = new MemoWrite();
/// write.Add(methodof(Price), typeof(C).TypeHandle, this, [id]);
/// try { result = the method's code } fault { write.End(); }
/// write.End(); return result;                 // or: return write.AfterTask(result);
/// </code>
/// </summary>
internal static class WriterGuard
{
    public static void Emit(KnownTypes known, WriterPlan plan)
    {
        var (method, type) = (plan.Method, known.Service("MemoWrite"));
        var returned = ResultPlan.Of(method);

        // The runtime suspends such a method itself, so its code ends with the awaited value.
        var isAwaitedInPlace = (method.ImplAttributes & MethodFacts.RuntimeAsync) != 0;
        var resultType = isAwaitedInPlace || returned.Kind == ResultKind.Void ? returned.Outcome : returned.Type;
        ILWriter.Rewrite(method, new GenericScope(known, Substitution.None), (il, original) =>
        {
            il.Emit(OpCodes.Newobj, known.Constructor(type, 0));
            var write = il.Store(type);
            foreach (var target in plan.Targets)
            {
                write.LoadValue();
                LoadTarget(il, known, target);
                il.Call(known.Method(type, "Add"));
            }

            var result = resultType is null ? null : il.NewLocal(resultType);
            il.Guard(original, result, ExceptionHandlerType.Fault, End);
            if (returned.IsAsync && !isAwaitedInPlace)
            {
                var after = known.Method(type, $"After{returned.Kind}{(returned.Element is null ? "" : "Of")}");
                write.LoadValue();
                il.Emit(OpCodes.Ldloc, result);
                il.Call(returned.Element is { } item ? after.Of(item) : after);
            }
            else
            {
                End();
                (result is null ? null : il.SlotOf(result))?.LoadValue();
            }

            il.Emit(OpCodes.Ret);

            void End()
            {
                write.LoadValue();
                il.Call(known.Method(type, "End"));
            }
        });
    }

    private static void LoadTarget(ILWriter il, KnownTypes known, TargetPlan target)
    {
        il.Emit(OpCodes.Ldtoken, target.Method);
        il.Emit(OpCodes.Ldtoken, target.Method.Owner);
        if (target.PassesThis)
        {
            var self = il.Method.DeclaringType.Self();
            il.SlotOf(il.Method.Body.ThisParameter, self, self.IsValueType).LoadValue();
            il.Box(self);
        }
        else
        {
            il.Emit(OpCodes.Ldnull);
        }

        if (target.Arguments is not { } arguments)
        {
            il.Emit(OpCodes.Ldnull);
            return;
        }

        il.Emit(OpCodes.Ldc_I4, arguments.Count);
        il.Emit(OpCodes.Newarr, known.Object);
        for (var index = 0; index < arguments.Count; index++)
        {
            if (arguments[index] is { } parameter)
            {
                il.Emit(OpCodes.Dup);
                il.Emit(OpCodes.Ldc_I4, index);
                LoadBoxed(il, known, parameter);
                il.Emit(OpCodes.Stelem_Ref);
            }
        }
    }

    private static void LoadBoxed(ILWriter il, KnownTypes known, ParameterPlan parameter)
    {
        var slot = il.SlotOf(parameter.Definition, parameter.Type, parameter.IsByReference);
        if (parameter.Type.IsSpan())
        {
            slot.LoadAddress();
            il.Call(known.Method(parameter.Type, "ToArray"));
        }
        else
        {
            slot.LoadValue();
            il.Box(parameter.Type);
        }
    }
}
