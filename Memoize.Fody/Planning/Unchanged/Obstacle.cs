namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Why an argument that a recursion passes on is compared at each level, and what to do about it.</summary>
internal sealed record Obstacle(string Reason, string Remedy)
{
    private const string WeakKey = "mark the parameter [WeakKey] if the collection never changes";

    public static Obstacle? InSignature(MethodPlan plan, ParameterPlan parameter) => parameter switch
    {
        _ when parameter.Type.IsSpan() => new("it is a span", "Pass an array, a list or a string"),
        _ when !parameter.Type.IsReferenceType() => new(
            parameter.Type.IsGenericParameter ? "it may be a struct" : "it is a struct",
            "Pass an array or another class"),
        { IsByReference: true } => new("it is passed by reference", "Pass it by value"),
        _ when plan.Signature.Result.IsAsync =>
            new("the method is async", $"Pass an immutable collection, or {WeakKey}"),
        _ when plan.Signature.Result.IsSequence =>
            new("the method returns a lazy sequence", $"Return a list, or {WeakKey}"),
        _ when plan.IsDeferred => new(
            plan.Options.Distributed ? "the method is distributed" : "the method has RefreshAfter",
            $"Pass an immutable collection, or {WeakKey}"),
        _ => null,
    };

    public static Obstacle InBody(Effect effect, Cause? cause)
    {
        var where = cause is null ? "the body" : DisplayNames.Of(SourceOf(cause.Method)) + LineOf(cause);
        var callee = cause?.Instruction.Operand as MethodReference;
        return effect switch
        {
            { Kind: EffectKind.Enumerates } => new(
                $"{where} enumerates a sequence whose code the weaver cannot see",
                $"Declare that sequence as a collection, or {WeakKey}"),
            { IsWrite: true } => new(
                $"{where} writes to {TargetOf(effect)}, which may be the argument or a part of it",
                $"Write only to objects that the body creates, or {WeakKey}"),
            _ => new(
                $"{where} {Describe(callee)}, which might write to it",
                $"Move that out of the recursion, pass an immutable collection, or {WeakKey}"),
        };
    }

    public Warning Warning(MethodDefinition method, ParameterPlan parameter) => new(
        "MEMO109",
        $"'{DisplayNames.Of(method)}' passes '{parameter.Name}' unchanged down its recursion, but reads all of it for "
        + $"the key at every level, because {Reason}. {Remedy}.");

    private static string Describe(MethodReference? callee) => callee switch
    {
        null => "runs code that the weaver cannot see",
        { Name: "Invoke" } when callee.DeclaringType.IsDelegate() => "invokes a delegate whose target is unknown",
        { Name: ".ctor" } => $"calls the constructor of {DisplayNames.Of(callee.DeclaringType)}",
        _ => $"calls {DisplayNames.Of(callee.DeclaringType)}.{callee.Name.Replace("get_", "").Replace("set_", "")}",
    };

    private static string TargetOf(Effect effect) => effect switch
    {
        { Type: null } => "memory that the weaver cannot identify",
        { Kind: EffectKind.WritesField } => $"a field of '{DisplayNames.Of(effect.Type)}'",
        { Kind: EffectKind.WritesAddress } => $"a 'ref {DisplayNames.Of(effect.Type)}'",
        _ => $"an existing '{DisplayNames.Of(effect.Type)}'",
    };

    // The code of an iterator has moved to its state machine.
    private static MethodDefinition SourceOf(MethodDefinition method) =>
        method.DeclaringType.DeclaringType?.Methods.FirstOrDefault(outer => outer.MoveNext() == method) ?? method;

    private static string LineOf(Cause cause) => cause.Method.DebugInformation.SequencePoints
        .LastOrDefault(point => !point.IsHidden && point.Offset <= cause.Instruction.Offset) is { } point
        ? $" ({point.Document.Url.Split('/', '\\').Last()}, line {point.StartLine})"
        : "";
}
