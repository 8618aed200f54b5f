namespace Memoize.Fody.Metadata;

/// <summary>What C# means by a type's metadata.</summary>
internal static class TypeFacts
{
    public const string CancellationToken = "System.Threading.CancellationToken";
    public const string Nullable = "System.Nullable`1";
    public const string ReadOnlySpan = "System.ReadOnlySpan`1";
    public const string Span = "System.Span`1";

    private const GenericParameterAttributes AllowByRefLike = (GenericParameterAttributes)0x20;

    /// <summary>The full name without type arguments, or null for arrays, pointers and type parameters.</summary>
    public static string? OpenName(this TypeReference type) => type switch
    {
        GenericInstanceType instance => instance.ElementType.FullName,
        TypeSpecification or GenericParameter => null,
        _ => type.FullName,
    };

    /// <summary>Unlike <c>Resolve</c>, does not take an array or a pointer for its element.</summary>
    public static TypeDefinition? Definition(this TypeReference type) =>
        type is GenericInstanceType or not (TypeSpecification or GenericParameter) ? type.Resolve() : null;

    public static IReadOnlyList<TypeReference> Arguments(this TypeReference type) =>
        type is GenericInstanceType instance ? [.. instance.GenericArguments] : [];

    public static TypeReference WithoutModifiers(this TypeReference type) =>
        type is IModifierType modified ? modified.ElementType.WithoutModifiers() : type;

    /// <summary>The type of the value itself, whether or not it is passed by reference.</summary>
    public static TypeReference Dereferenced(this TypeReference type) =>
        type.WithoutModifiers() is ByReferenceType reference
            ? reference.ElementType.WithoutModifiers()
            : type.WithoutModifiers();

    public static bool IsVoid(this TypeReference type) => type.WithoutModifiers().MetadataType == MetadataType.Void;

    public static bool IsSpan(this TypeReference type) => type.OpenName() is Span or ReadOnlySpan;

    public static bool AllowsRefStruct(this TypeReference type) =>
        type is GenericParameter parameter && (parameter.Attributes & AllowByRefLike) != 0;

    /// <summary>Whether the type can be neither a field of a class nor an ordinary type argument.</summary>
    public static bool IsStackOnly(this TypeReference type) =>
        type.IsPointer || type.IsFunctionPointer || type.AllowsRefStruct()
        || type.OpenName() is "System.TypedReference" or "System.ArgIterator" or "System.RuntimeArgumentHandle"
        || (type.IsValueType && type.Definition()?.HasAttribute(AttributeNames.IsByRefLike) == true);

    public static bool IsReferenceType(this TypeReference type) => type is GenericParameter parameter
        ? parameter.HasReferenceTypeConstraint || parameter.Constraints.Any(c => ImpliesClass(c.ConstraintType))
        : !type.IsValueType && !type.IsPointer && !type.IsFunctionPointer;

    public static bool IsNonNullableValueType(this TypeReference type) => type is GenericParameter parameter
        ? parameter.HasNotNullableValueTypeConstraint
        : type.IsValueType && type.OpenName() != Nullable;

    private static bool ImpliesClass(TypeReference constraint) => constraint is GenericParameter parameter
        ? parameter.Constraints.Any(next => ImpliesClass(next.ConstraintType))
        : constraint.Definition() is { IsInterface: false, IsValueType: false } definition
            && definition.FullName is not ("System.Object" or "System.ValueType" or "System.Enum");
}
