namespace Memoize.Analyzers.Calls;

/// <summary>What can be assigned: a variable, or a field or property that is reached by names alone.</summary>
/// <param name="Owner">Null for a variable, a static member and a member of <c>this</c>.</param>
internal sealed record Place(ISymbol Symbol, Place? Owner = null)
{
    public bool IsVariable => Symbol is ILocalSymbol or IParameterSymbol;

    public string Name => Owner is null ? Symbol.Name : $"{Owner.Name}.{Symbol.Name}";

    public static Place? Of(IOperation operation) => operation switch
    {
        ILocalReferenceOperation { Local.IsConst: false } local => new(local.Local),
        IParameterReferenceOperation parameter => new(parameter.Parameter),
        IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true } =>
            OfMember((IMemberReferenceOperation)operation),
        _ => null,
    };

    /// <summary>Null unless the operation is the target of a write, other than a declaration.</summary>
    public static Place? WrittenAt(IOperation target) =>
        target is ILocalReferenceOperation { IsDeclaration: true } || target.Writer() is null ? null : Of(target);

    private static Place? OfMember(IMemberReferenceOperation reference) => reference.Instance switch
    {
        null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
            new(reference.Member),
        var instance => Of(instance) is { } owner ? new(reference.Member, owner) : null,
    };
}
