namespace Memoize.Analyzers.Members;

/// <summary>An instance field or an auto-property.</summary>
/// <param name="Field">The field that holds it, which another assembly does not show for a property.</param>
internal sealed record StoredMember(ISymbol Symbol, ITypeSymbol Type, IFieldSymbol? Field)
{
    public bool IsVisible => Symbol.IsVisible();

    public bool IsAssignable => Symbol switch
    {
        IPropertySymbol property => property.SetMethod is { IsInitOnly: false } setter && setter.IsVisible(),
        _ => IsVisible && Field is { IsReadOnly: false },
    };

    /// <summary>Whether an attribute takes it out of a key's content, also from a record's parameter.</summary>
    public bool IsExemptFromKey => Symbol.ContainingType.InstanceConstructors
        .SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Name == Symbol.Name)
        .Append(Symbol).Append(Field)
        .Any(place => place is not null && place.IsMarked(Marks.NotKey, Marks.WeakKey));

    /// <summary>The type's own and those that it inherits, short of the framework's.</summary>
    public static IEnumerable<StoredMember> Of(ITypeSymbol type) => type.OwnLineage()
        .SelectMany(level => level.GetMembers()).Where(member => !member.IsStatic)
        .Select(From).OfType<StoredMember>();

    private static StoredMember? From(ISymbol member) => member switch
    {
        IFieldSymbol { AssociatedSymbol: null } field => new(field, field.Type, field),
        IPropertySymbol property when FieldOf(property) is { } field => new(property, property.Type, field),
        IPropertySymbol { GetMethod: { } getter, Name: not "EqualityContract" } property
            when getter.IsMarked(Symbols.Generated) => new(property, property.Type, null),
        _ => null,
    };

    private static IFieldSymbol? FieldOf(IPropertySymbol property) => property.ContainingType.GetMembers()
        .OfType<IFieldSymbol>().FirstOrDefault(field => property.Is(field.AssociatedSymbol));
}
