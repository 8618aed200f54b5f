using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The <c>MemoCall</c> of one method. It may be invoked after the caller has returned, so it holds every argument by
/// value, and a span as an array.
/// </summary>
internal sealed class CallClass
{
    private readonly Site site;
    private readonly GeneratedClass generated;
    private readonly MethodUse constructor;
    private readonly FieldUse? self;
    private readonly Dictionary<ParameterPlan, FieldUse> fields;

    public CallClass(Site site, MethodUse body)
    {
        this.site = site;
        generated = site.NewClass("Call", site.Known.Service("MemoCall", site.Value.Type));
        self = site.Plan.Method.HasThis ? generated.AddField("<this>", FieldAttributes.Public, site.DeclaringType) : null;
        fields = site.Signature.Inputs.Where(parameter => parameter.Role != Role.Token).ToDictionary(
            parameter => parameter,
            parameter => generated.AddField(
                FormattableString.Invariant($"<{parameter.Name}>{parameter.Definition.Index}"),
                FieldAttributes.Public,
                parameter.Type.IsSpan() ? new ArrayType(parameter.Type.Arguments()[0]) : parameter.Type));
        constructor = generated.AddConstructor(isStatic: false, il =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Call(site.Known.Constructor(generated.BaseType, 0));
            il.Emit(OpCodes.Ret);
        });
        generated.Override("Invoke", il => Invoke(il, body));
    }

    // var call = new Call { self = self, a = a, span = span.ToArray() };
    public Slot Create(ILWriter il, Arguments arguments)
    {
        il.Emit(OpCodes.Newobj, constructor);
        if (self is not null)
        {
            il.Emit(OpCodes.Dup);
            arguments.This.LoadValue();
            il.Emit(OpCodes.Stfld, self);
        }

        foreach (var entry in fields)
        {
            var type = entry.Key.Type;
            il.Emit(OpCodes.Dup);
            arguments[entry.Key].Load(byReference: type.IsSpan());
            if (type.IsSpan())
            {
                il.Call(site.Known.Method(type, "ToArray"));
            }

            il.Emit(OpCodes.Stfld, entry.Value);
        }

        return il.Store(generated.Type);
    }

    public void WriteBack(ILWriter il, Slot call, Arguments arguments)
    {
        foreach (var entry in fields.Where(entry => entry.Key.IsRef))
        {
            arguments[entry.Key].LoadAddress();
            il.SlotOf(entry.Value, call.LoadValue).LoadValue();
            il.Emit(OpCodes.Stobj, entry.Key.Type);
        }
    }

    // return self.M$Body(a, span, token);
    private void Invoke(ILWriter il, MethodUse body)
    {
        Slot Held(FieldUse field) => il.SlotOf(field, () => il.Emit(OpCodes.Ldarg_0));

        var slots = fields.ToDictionary(entry => entry.Key, entry => Held(entry.Value));
        foreach (var span in fields.Keys.Where(parameter => parameter.Type.IsSpan()))
        {
            slots[span].LoadValue();
            il.Call(Arguments.Unboxer(site.Known, span.Type));
            slots[span] = il.Store(span.Type);
        }

        site.Value.Compute(il, body, new Arguments(self is null ? null : Held(self), slots), () => il.LoadParameter(0));
        il.Emit(OpCodes.Ret);
    }
}
