using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>Questions about one type.</summary>
internal static class TypeFacts
{
    public const GenericParameterAttributes AllowsRefStruct = (GenericParameterAttributes)0x20;

    public static StackKind Kind(this IlType type) => type switch
    {
        RefTo => StackKind.Address,
        _ when type.IsReference() => StackKind.Reference,
        _ => type.Storage() switch
        {
            "i1" or "i2" or "i4" => StackKind.Int32,
            "i8" => StackKind.Int64,
            "i" => StackKind.NativeInt,
            "r4" or "r8" => StackKind.Float,
            _ => StackKind.Value,
        },
    };

    /// <summary>How a number is stored, as an opcode's suffix without its sign. Null for other types.</summary>
    public static string? Storage(this IlType type) => type switch
    {
        PointerType => "i",
        NamedType { Definition.IsEnum: true } named =>
            named.Context.Bind(named.Definition.Fields.First(field => !field.IsStatic).FieldType).Storage(),
        NamedType { Definition.Namespace: "System" } named => named.Definition.Name switch
        {
            "Boolean" or "SByte" or "Byte" => "i1",
            "Char" or "Int16" or "UInt16" => "i2",
            "Int32" or "UInt32" => "i4",
            "Int64" or "UInt64" => "i8",
            "IntPtr" or "UIntPtr" => "i",
            "Single" => "r4",
            "Double" => "r8",
            _ => null,
        },
        _ => null,
    };

    public static bool IsStoredLike(this IlType type, IlType other) =>
        type == other || (type.Storage() is { } storage && storage == other.Storage());

    public static bool IsReference(this IlType type) => type switch
    {
        NamedType named => !named.Definition.IsValueType,
        TypeVariable variable => variable.Parameter.HasReferenceTypeConstraint || variable.Supertypes().Any(IsClass),
        _ => type is ArrayOf or Boxed or NullType or OneOf,
    };

    public static bool IsVoid(this IlType type) => type is NamedType named && named.Is("System", "Void");

    public static bool MayBeRefStruct(this IlType type) => type switch
    {
        NamedType named => named.Definition.IsRefStruct(),
        TypeVariable variable => variable.Parameter.Attributes.HasFlag(AllowsRefStruct),
        _ => false,
    };

    public static bool IsRefStruct(this TypeDefinition type) =>
        type.IsValueType && type.CustomAttributes.Any(attribute =>
            attribute.AttributeType.FullName == "System.Runtime.CompilerServices.IsByRefLikeAttribute");

    /// <summary>The type itself, and all that it extends, implements or is constrained to.</summary>
    public static IEnumerable<IlType> Supertypes(this IlType type)
    {
        // Damaged metadata can describe a hierarchy without end.
        const int Limit = 1000;
        var seen = new HashSet<IlType>();
        var pending = new Queue<IlType>([type]);
        while (seen.Count < Limit && pending.TryDequeue(out var next))
        {
            if (seen.Add(next))
            {
                yield return next;
                foreach (var parent in Parents(next))
                {
                    pending.Enqueue(parent);
                }
            }
        }
    }

    private static IEnumerable<IlType> Parents(IlType type) => type switch
    {
        NamedType named => named.Definition.Interfaces.Select(implemented => implemented.InterfaceType)
            .Prepend(named.Definition.BaseType).OfType<TypeReference>().Select(named.Context.Bind),
        TypeVariable { Parameter: var parameter } => parameter.Constraints
            .Select(constraint => GenericContext.Inside(parameter.Owner).Bind(constraint.ConstraintType)),
        _ => [],
    };

    private static bool IsClass(IlType type) =>
        type is ArrayOf || (type is NamedType { Definition: { IsInterface: false, IsValueType: false } definition }
            && definition.FullName is not ("System.Object" or "System.ValueType" or "System.Enum"));
}
