namespace Memoize.Fody.Planning.Unchanged;

/// <summary>A call, or the making of a delegate that may be called.</summary>
/// <param name="Method">As the instruction names it.</param>
/// <param name="Arguments">The receiver, if there is one, and then the others.</param>
/// <param name="IsDispatched">Whether an override may run instead.</param>
internal sealed record Call(MethodReference Method, IReadOnlyList<Value> Arguments, bool IsDispatched)
{
    /// <summary>The type in a <c>constrained.</c> prefix.</summary>
    public TypeReference? Constraint { get; init; }

    public bool MakesObject { get; init; }

    public IReadOnlyList<TypeReference> TypeArguments =>
        Method is GenericInstanceMethod generic ? [.. generic.GenericArguments] : [];

    public TypeReference ResultType => TypeOf(Method.ReturnType);

    /// <summary>The best known type of the receiver.</summary>
    public TypeReference ReceiverType => Constraint
        ?? (Method.HasThis && Arguments[0].Type is { IsByReference: false, MetadataType: not MetadataType.Object } type
            ? type
            : Method.DeclaringType);

    public Value ArgumentFor(int parameter) => Arguments[parameter + (Method.HasThis ? 1 : 0)];

    /// <summary>A type of the signature, with the type arguments filled in.</summary>
    public TypeReference TypeOf(TypeReference declared) =>
        new Substitution(Method.DeclaringType.Arguments(), TypeArguments).Apply(declared).WithoutModifiers();
}
