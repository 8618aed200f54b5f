using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Emitting.Sharing;
using Memoize.Fody.Planning;
using Memoize.Fody.Planning.Helpers;

namespace Memoize.Fody.Emitting;

/// <summary>The methods through which the library reaches the user's private members.</summary>
internal static class SiteOverrides
{
    public static void Emit(Site site, GeneratedClass generated)
    {
        var plan = site.Plan;
        if (site.Tables is { } tables)
        {
            generated.Override("LoadTables", il => LoadTables(il, site, tables));
            generated.Override("ExchangeTables", il => ExchangeTables(il, site, tables));
        }

        if (plan.Closure is { Home.Parameter: null })
        {
            generated.Override("InstanceOf", il => InstanceOf(il, site));
        }

        if (plan.Store is { } store)
        {
            generated.Override("StoreOf", il => StoreOf(il, site, store));
        }

        if (plan.Copy is { } copy)
        {
            generated.Override(site.Signature.Result.IsAsync ? "CopyResult" : "Copy", il => Copy(il, site, copy));
        }

        if (CanAppearInExpression(plan))
        {
            generated.Override("KeyOf", il => KeyOf(il, site, site.Key.Load));
            if (plan.Sharing is not null)
            {
                generated.Override("KeyValues", il => KeyOf(il, site, (_, all) => KeyValues.Load(il, site, all)));
            }
        }
    }

    // A lambda or a local function appears through a delegate, which one with a struct closure never has.
    private static bool CanAppearInExpression(SitePlan plan) =>
        plan.Signature.Parameters.All(parameter => parameter.Role != Role.Closure)
        && !plan.Method.DeclaringType.IsStackOnly()
        && plan.Key.Inputs.All(input => input.Type.IsSpan() || !input.Type.IsStackOnly());

    // return ((C)owner).tables;
    private static void LoadTables(ILWriter il, Site site, FieldUse tables)
    {
        LoadOwner(il, site);
        il.Emit(OpCodes.Ldfld, tables);
        il.Emit(OpCodes.Ret);
    }

    // return Interlocked.CompareExchange(ref ((C)owner).tables, tables, expected);
    private static void ExchangeTables(ILWriter il, Site site, FieldUse tables)
    {
        LoadOwner(il, site);
        il.Emit(OpCodes.Ldflda, tables);
        il.LoadParameter(1);
        il.LoadParameter(2);
        il.Call(site.Known.Method(
            site.Known.Framework("System.Threading.Interlocked"),
            "CompareExchange",
            method => method.ReturnType.MetadataType == MetadataType.Object));
        il.Emit(OpCodes.Ret);
    }

    // return MemoClosure.Of(ref ((Closure)target).field);
    private static void InstanceOf(ILWriter il, Site site)
    {
        LoadOwner(il, site);
        site.Closures[0].LoadFromStack(il);
        il.Emit(OpCodes.Ret);
    }

    // return ((C)instance).Store;
    private static void StoreOf(ILWriter il, Site site, StorePlan store)
    {
        if (store.Getter is { } getter)
        {
            CallHelper(il, site, getter, () => { });
        }
        else if (store.Field!.Definition.IsStatic)
        {
            il.Emit(OpCodes.Ldsfld, store.Field);
        }
        else
        {
            LoadOwner(il, site);
            il.Emit(OpCodes.Ldfld, store.Field);
        }

        il.Emit(OpCodes.Ret);
    }

    // if (value != null) value = ((C)instance).Copy(value); return value;
    private static void Copy(ILWriter il, Site site, MethodUse copy)
    {
        var type = site.Value.Outcome;
        var value = il.SlotOf(il.Method.Parameters[1], type, isByReference: false);
        var result = site.Signature.Outs.Any()
            ? il.SlotOf(site.Known.Field(site.Value.Type, "First"), value.LoadAddress)
            : value;
        var done = ILWriter.NewLabel();
        if (!type.IsNonNullableValueType())
        {
            result.LoadValue();
            il.Box(type);
            il.Emit(OpCodes.Brfalse, done);
        }

        result.LoadAddress();
        CallHelper(il, site, copy, () => result.Load(copy.Definition.Parameters[0].IsByReference()));
        il.Emit(OpCodes.Stobj, type);
        il.Mark(done);
        value.LoadValue();
        il.Emit(OpCodes.Ret);
    }

    // var a = MemoArguments.Unbox<A>(arguments[0]); ...; return the key of ((C)target, a, ...);
    private static void KeyOf(ILWriter il, Site site, Action<ILWriter, Arguments> load)
    {
        var key = site.Plan.Key;
        Slot? self = null;
        if (key.This is not null || key.Selector is { Definition.HasThis: true } || site.Closures.Count > 1)
        {
            il.LoadParameter(0);
            self = Unbox(il, site.Known, site.DeclaringType);
        }

        var slots = key.Inputs.ToDictionary(input => input, input =>
        {
            il.LoadParameter(1);
            il.Emit(OpCodes.Ldc_I4, input.Definition.Index);
            il.Emit(OpCodes.Ldelem_Ref);
            return Unbox(il, site.Known, input.Type);
        });
        load(il, new Arguments(self, slots));
        il.Emit(OpCodes.Ret);
    }

    private static Slot Unbox(ILWriter il, KnownTypes known, TypeReference type)
    {
        il.Call(Arguments.Unboxer(known, type));
        return il.Store(type);
    }

    private static void CallHelper(ILWriter il, Site site, MethodUse helper, Action loadArguments)
    {
        if (helper.Definition.HasThis)
        {
            LoadOwner(il, site);
        }

        loadArguments();
        il.Emit(helper.Definition.HasThis ? OpCodes.Callvirt : OpCodes.Call, helper);
    }

    private static void LoadOwner(ILWriter il, Site site)
    {
        il.LoadParameter(0);
        il.Emit(OpCodes.Castclass, site.DeclaringType);
    }
}
