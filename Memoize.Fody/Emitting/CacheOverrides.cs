using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Emitting.Sharing;
using Memoize.Fody.Planning;
using Memoize.Fody.Planning.Helpers;

namespace Memoize.Fody.Emitting;

/// <summary>The methods through which the library reaches the user's private members.</summary>
internal static class CacheOverrides
{
    public static void Emit(WovenMethod woven, GeneratedClass generated)
    {
        var plan = woven.Plan;
        if (woven.Caches is { } caches)
        {
            generated.Override("ReadCaches", il => ReadCaches(il, woven, caches));
            generated.Override("ExchangeCaches", il => ExchangeCaches(il, woven, caches));
        }

        if (plan.Closure is { Home.Parameter: null })
        {
            generated.Override("InstanceOf", il => InstanceOf(il, woven));
        }

        if (plan.Store is { } store)
        {
            generated.Override("StoreOf", il => StoreOf(il, woven, store));
        }

        if (plan.Copy is { } copy)
        {
            generated.Override("Copy", il => Copy(il, woven, copy));
        }

        if (CanAppearInExpression(plan))
        {
            generated.Override("KeyOf", il => KeyOf(il, woven, woven.Key.Load));
            if (plan.Sharing is not null)
            {
                generated.Override("KeyValues", il => KeyOf(il, woven, (_, all) => KeyValues.Load(il, woven, all)));
            }
        }
    }

    // A lambda or a local function appears through a delegate, which one with a struct closure never has.
    private static bool CanAppearInExpression(MethodPlan plan) =>
        plan.Signature.Parameters.All(parameter => parameter.Role != Role.Closure)
        && !plan.Method.DeclaringType.IsStackOnly()
        && plan.Key.Inputs.All(input => input.Type.IsSpan() || !input.Type.IsStackOnly());

    // return ((C)owner).caches;
    private static void ReadCaches(ILWriter il, WovenMethod woven, FieldUse caches)
    {
        LoadOwner(il, woven);
        il.Emit(OpCodes.Ldfld, caches);
        il.Emit(OpCodes.Ret);
    }

    // return Interlocked.CompareExchange(ref ((C)owner).caches, caches, expected);
    private static void ExchangeCaches(ILWriter il, WovenMethod woven, FieldUse caches)
    {
        LoadOwner(il, woven);
        il.Emit(OpCodes.Ldflda, caches);
        il.LoadParameter(1);
        il.LoadParameter(2);
        il.Call(woven.Known.Method(
            woven.Known.Framework("System.Threading.Interlocked"),
            "CompareExchange",
            method => method.ReturnType.MetadataType == MetadataType.Object));
        il.Emit(OpCodes.Ret);
    }

    // return MemoClosure.Of(ref ((Closure)target).field);
    private static void InstanceOf(ILWriter il, WovenMethod woven)
    {
        LoadOwner(il, woven);
        woven.Closures[0].LoadFromStack(il);
        il.Emit(OpCodes.Ret);
    }

    // return ((C)instance).Store;
    private static void StoreOf(ILWriter il, WovenMethod woven, StorePlan store)
    {
        if (store.Getter is { } getter)
        {
            CallHelper(il, woven, getter, () => { });
        }
        else if (store.Field!.Definition.IsStatic)
        {
            il.Emit(OpCodes.Ldsfld, store.Field);
        }
        else
        {
            LoadOwner(il, woven);
            il.Emit(OpCodes.Ldfld, store.Field);
        }

        il.Emit(OpCodes.Ret);
    }

    // if (value != null) value = ((C)instance).Copy(value); return value; and for a task, the same on its result.
    private static void Copy(ILWriter il, WovenMethod woven, MethodUse copy)
    {
        var type = woven.Value.Outcome;
        var value = il.SlotOf(il.Method.Parameters[1], type, isByReference: false);
        if (woven.Signature.Result.IsAsync)
        {
            value.LoadValue();
            il.Emit(OpCodes.Callvirt, woven.Known.Method(woven.Value.Type, "get_Result"));
            value = il.Store(type);
        }

        var result = woven.Signature.Outs.Any()
            ? il.SlotOf(woven.Known.Field(woven.Value.Type, "First"), value.LoadAddress)
            : value;
        var done = ILWriter.NewLabel();
        if (!type.IsNonNullableValueType())
        {
            result.LoadValue();
            il.Box(type);
            il.Emit(OpCodes.Brfalse, done);
        }

        result.LoadAddress();
        CallHelper(il, woven, copy, () => result.Load(copy.Definition.Parameters[0].IsByReference()));
        il.Emit(OpCodes.Stobj, type);
        il.Mark(done);
        value.LoadValue();
        if (woven.Signature.Result.IsAsync)
        {
            il.Call(woven.Known.Method(woven.Known.Framework("System.Threading.Tasks.Task"), "FromResult").Of(type));
        }

        il.Emit(OpCodes.Ret);
    }

    // var a = MemoArguments.Unbox<A>(arguments[0]); ...; return the key of ((C)target, a, ...);
    private static void KeyOf(ILWriter il, WovenMethod woven, Action<ILWriter, Arguments> load)
    {
        var key = woven.Plan.Key;
        Slot? self = null;
        if (key.This is not null || key.Selector is { Definition.HasThis: true } || woven.Closures.Count > 1)
        {
            il.LoadParameter(0);
            self = Unbox(il, woven.Known, woven.DeclaringType);
        }

        var slots = key.Inputs.ToDictionary(input => input, input =>
        {
            il.LoadParameter(1);
            il.Emit(OpCodes.Ldc_I4, input.Definition.Index);
            il.Emit(OpCodes.Ldelem_Ref);
            return Unbox(il, woven.Known, input.Type);
        });
        load(il, new Arguments(self, slots));
        il.Emit(OpCodes.Ret);
    }

    private static Slot Unbox(ILWriter il, KnownTypes known, TypeReference type)
    {
        il.Call(Arguments.Unboxer(known, type));
        return il.Store(type);
    }

    private static void CallHelper(ILWriter il, WovenMethod woven, MethodUse helper, Action loadArguments)
    {
        if (helper.Definition.HasThis)
        {
            LoadOwner(il, woven);
        }

        loadArguments();
        il.Emit(helper.Definition.HasThis ? OpCodes.Callvirt : OpCodes.Call, helper);
    }

    private static void LoadOwner(ILWriter il, WovenMethod woven)
    {
        il.LoadParameter(0);
        il.Emit(OpCodes.Castclass, woven.DeclaringType);
    }
}
