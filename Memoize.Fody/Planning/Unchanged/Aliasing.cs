namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Whether two types can describe the same memory. In doubt they can.</summary>
internal static class Aliasing
{
    private const string Pair = "System.Collections.Generic.KeyValuePair`2";

    /// <summary>Whether an array or a collection of the one type can also be seen as one of the other.</summary>
    public static bool MayBeSame(TypeReference first, TypeReference second)
    {
        var (a, b) = (first.WithoutModifiers(), second.WithoutModifiers());
        if (a.IsGenericParameter || b.IsGenericParameter)
        {
            return true;
        }

        if (a is ArrayType one && b is ArrayType other)
        {
            return one.Rank == other.Rank && MayBeSame(one.ElementType, other.ElementType);
        }

        if (StorageOf(a) == StorageOf(b))
        {
            return a.Arguments().Zip(b.Arguments(), MayBeSame).All(fits => fits);
        }

        return !a.IsValueType && !b.IsValueType && (MayHold(a, b) || MayHold(b, a));
    }

    /// <summary>Whether two collections, of which either may be a view or an interface, can share items.</summary>
    public static bool MayShareItems(TypeReference first, TypeReference second)
    {
        var (a, b) = (ItemsOf(first), ItemsOf(second));
        if (first.Container() is { } kind && second.Container() is { } otherKind)
        {
            return kind == otherKind && MayBeSame(first, second);
        }

        return a.Count == 0 || b.Count == 0 || a.Any(item => b.Any(other => MayBeSame(item, other)));
    }

    /// <summary>A dictionary is also a collection of pairs, and has views of its keys and of its values.</summary>
    public static IReadOnlyList<TypeReference> ItemsOf(TypeReference collection) =>
    [
        .. (collection is ArrayType array ? [array.ElementType] : collection.Arguments()).SelectMany(item =>
            item.OpenName() == Pair ? [item, .. item.Arguments()] : new[] { item }),
    ];

    private static bool MayHold(TypeReference variable, TypeReference value)
    {
        if (variable.IsArray || variable.Definition() is { IsSealed: true, BaseType.Name: not "MulticastDelegate" })
        {
            return false;
        }

        return variable.Definition() is not { IsInterface: false } || value.Definition() is null
            || variable.MetadataType == MetadataType.Object
            || value.Supertypes().Any(supertype => supertype.OpenName() == variable.OpenName());
    }

    // The runtime casts between arrays of signed and unsigned integers, and of enums based on them.
    private static string StorageOf(TypeReference type) =>
        (type is { IsValueType: true, IsPrimitive: false } && type.Definition() is { IsEnum: true } definition
            ? definition.Fields.First(field => !field.IsStatic).FieldType
            : type) switch
        {
            { IsPrimitive: true } number => number.Name.TrimStart('U').Replace("SByte", "Byte"),
            var other => other.OpenName() ?? other.FullName,
        };
}
