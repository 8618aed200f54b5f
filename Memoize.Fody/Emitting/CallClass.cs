using Memoize.CompilerServices;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The <c>MemoCall</c> of one method. It may be invoked after the caller has returned, so it holds every argument by
/// value, and a span as an array.
/// </summary>
internal sealed class CallClass
{
    private readonly WovenMethod _woven;
    private readonly GeneratedClass _generated;
    private readonly MethodUse _constructor;
    private readonly FieldUse? _self;
    private readonly Dictionary<ParameterPlan, FieldUse> _fields;

    public CallClass(WovenMethod woven, MethodUse body)
    {
        _woven = woven;
        _generated = woven.NewClass("Call", woven.Known.Service("MemoCall", woven.Value.Type));
        _self = woven.Plan.Method.HasThis
            ? _generated.AddField("<this>", FieldAttributes.Public, woven.DeclaringType)
            : null;
        _fields = woven.Signature.Inputs.Where(parameter => parameter.Role != Role.Token).ToDictionary(
            parameter => parameter,
            parameter => _generated.AddField(
                FormattableString.Invariant($"<{parameter.Name}>{parameter.Definition.Index}"),
                FieldAttributes.Public,
                parameter.Type.IsSpan() ? new ArrayType(parameter.Type.Arguments()[0]) : parameter.Type));
        _constructor = _generated.AddConstructor(isStatic: false, il =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Call(woven.Known.Constructor(_generated.BaseType, 0));
            il.Emit(OpCodes.Ret);
        });
        _generated.Override("Invoke", il => Invoke(il, body));
        if (woven.Plan.Has(MethodTraits.RefreshAfter) || AwaitsWithContent(woven))
        {
            _generated.Override("Probe", Probe);
        }
    }

    // var call = new Call { self = self, a = a, span = span.ToArray() };
    public Slot Create(ILWriter il, Arguments arguments)
    {
        il.Emit(OpCodes.Newobj, _constructor);
        if (_self is not null)
        {
            il.Emit(OpCodes.Dup);
            arguments.This.LoadValue();
            il.Emit(OpCodes.Stfld, _self);
        }

        foreach (var entry in _fields)
        {
            var type = entry.Key.Type;
            il.Emit(OpCodes.Dup);
            arguments[entry.Key].Load(byReference: type.IsSpan());
            if (type.IsSpan())
            {
                il.Call(_woven.Known.Method(type, "ToArray"));
            }

            il.Emit(OpCodes.Stfld, entry.Value);
        }

        return il.Store(_generated.Type);
    }

    public void WriteBack(ILWriter il, Slot call, Arguments arguments)
    {
        foreach (var entry in _fields.Where(entry => entry.Key.IsRef))
        {
            arguments[entry.Key].LoadAddress();
            il.SlotOf(entry.Value, call.LoadValue).LoadValue();
            il.Emit(OpCodes.Stobj, entry.Key.Type);
        }
    }

    // The caller can change such an argument before the body has read it. A Key method is asked only once.
    private static bool AwaitsWithContent(WovenMethod woven) =>
        woven.Signature.Result.IsAsync && woven.Plan.Key.Selector is null
        && woven.Plan.Key.Parts.Append(woven.Plan.Key.This).Any(part => part is { MayHoldContent: true });

    // return self.M$Body(a, span, token);
    private void Invoke(ILWriter il, MethodUse body)
    {
        _woven.Value.Compute(il, body, HeldArguments(il), () => il.LoadParameter(0));
        il.Emit(OpCodes.Ret);
    }

    // return (object)the key of (self, a, span);
    private void Probe(ILWriter il)
    {
        _woven.Key.Load(il, HeldArguments(il));
        il.Box(_woven.Key.Type);
        il.Emit(OpCodes.Ret);
    }

    private Arguments HeldArguments(ILWriter il)
    {
        Slot Held(FieldUse field) => il.SlotOf(field, () => il.Emit(OpCodes.Ldarg_0));

        var slots = _fields.ToDictionary(entry => entry.Key, entry => Held(entry.Value));
        foreach (var span in _fields.Keys.Where(parameter => parameter.Type.IsSpan()))
        {
            slots[span].LoadValue();
            il.Call(Arguments.Unboxer(_woven.Known, span.Type));
            slots[span] = il.Store(span.Type);
        }

        return new Arguments(_self is null ? null : Held(_self), slots);
    }
}
