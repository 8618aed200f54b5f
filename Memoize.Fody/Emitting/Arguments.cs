using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>Where the method being written finds the arguments of the marked one.</summary>
internal sealed class Arguments(Slot? self, IReadOnlyDictionary<ParameterPlan, Slot> slots)
{
    public Slot This => self ?? throw new InvalidOperationException("A static method has no this.");

    public Slot this[ParameterPlan parameter] => slots[parameter];

    /// <summary>In the marked method itself, or in the setter of its property.</summary>
    public static Arguments InPlace(ILWriter il, WovenMethod woven) => new(
        il.Method.HasThis ? Receiver(il, woven, il.Method.Body.ThisParameter) : null,
        woven.Signature.Parameters.ToDictionary(
            parameter => parameter,
            parameter => il.SlotOf(
                il.Method.Parameters[parameter.Definition.Index], parameter.Type, parameter.IsByReference)));

    /// <summary>The parameters of a static method to which <see cref="Forward"/> passes the arguments.</summary>
    public static IEnumerable<(string Name, TypeReference Type)> ForwardedParameters(WovenMethod woven)
    {
        if (woven.Plan.Method.HasThis)
        {
            yield return ("<this>", Passed(woven.DeclaringType, woven.DeclaringType.IsValueType));
        }

        foreach (var parameter in woven.Signature.Inputs)
        {
            yield return (parameter.Name, Passed(parameter.Type, parameter.IsByReference));
        }
    }

    /// <summary>In a method that starts with <see cref="ForwardedParameters"/>.</summary>
    public static Arguments Forwarded(ILWriter il, WovenMethod woven)
    {
        var parameters = new Queue<ParameterDefinition>(il.Method.Parameters);
        return new(
            woven.Plan.Method.HasThis ? Receiver(il, woven, parameters.Dequeue()) : null,
            woven.Signature.Inputs.ToDictionary(p => p, p => il.SlotOf(parameters.Dequeue(), p.Type, p.IsByReference)));
    }

    /// <summary>The method that turns an object into an argument of the type. It makes a span from an array.</summary>
    public static MethodUse Unboxer(KnownTypes known, TypeReference type) => type.IsSpan()
        ? known.Method(known.Service("MemoArguments"), "To" + DisplayNames.Simple(type)).Of(type.Arguments()[0])
        : known.Method(known.Service("MemoArguments"), "Unbox").Of(type);

    public void Forward(WovenMethod woven)
    {
        self?.Load(woven.DeclaringType.IsValueType);
        foreach (var parameter in woven.Signature.Inputs)
        {
            slots[parameter].Load(parameter.IsByReference);
        }
    }

    private static Slot Receiver(ILWriter il, WovenMethod woven, ParameterDefinition parameter) =>
        il.SlotOf(parameter, woven.DeclaringType, woven.DeclaringType.IsValueType);

    private static TypeReference Passed(TypeReference type, bool byReference) =>
        byReference ? new ByReferenceType(type) : type;
}
