using System.Collections;

namespace Memoize.Keys;

/// <summary>
/// Tells which values are <em>fixed</em>: their key can never change. Only those may be in a collection that is read
/// once. In doubt the answer is no, and the collection is copied.
/// </summary>
internal static class Immutability
{
    // Bounds the search through a generic type that holds ever larger instances of itself.
    private const int MostTypes = 64;

    /// <summary>Leaves aside the objects that the value's rule writes, which are asked in their turn.</summary>
    public static bool IsFixed(Type type, KeyKind kind, bool seesMembers) => kind switch
    {
        KeyKind.Bits or KeyKind.String or KeyKind.DateTimeOffset or KeyKind.Token or KeyKind.Reference => true,
        KeyKind.Uri => type == typeof(Uri),
        KeyKind.Tuple or KeyKind.Pair or KeyKind.ImmutableArray or KeyKind.ImmutableCollection =>
            TypeFacts.IsFramework(type) && ArgumentsMayBeFixed(type),
        KeyKind.OwnEquals or KeyKind.Record or KeyKind.Fields =>
            IsKnownToBeFixed(type) || (seesMembers && HasFixedFields(type, isObject: true, [])),
        _ => false,
    };

    /// <summary>An object is asked when it is met, but a struct is written unasked and so is judged here.</summary>
    public static bool ArgumentsMayBeFixed(Type type) => Array.TrueForAll(
        type.GetGenericArguments(),
        argument => !argument.IsValueType
            || (IsContainer(argument) ? ArgumentsMayBeFixed(argument) : IsFixedVariable(argument, [])));

    // Whatever the variable holds, and all that an Equals could reach from there.
    private static bool IsFixedVariable(Type type, HashSet<Type> seen) =>
        type == typeof(string) || TypeFacts.IsBits(type) || IsKnownToBeFixed(type)
        || (IsContainer(type)
            ? Array.TrueForAll(type.GetGenericArguments(), argument => IsFixedVariable(argument, seen))
            : type.IsSealed && !type.IsArray && !typeof(IEnumerable).IsAssignableFrom(type)
                && HasFixedFields(type, isObject: !type.IsValueType, seen));

    // A struct's fields need not be read-only, unless it is in a box that its owner can change.
    private static bool HasFixedFields(Type type, bool isObject, HashSet<Type> seen) =>
        !seen.Add(type) || (seen.Count <= MostTypes && TypeFacts.Lineage(type).SelectMany(TypeFacts.FieldsOf).All(
            field => (field.IsInitOnly || !isObject) && IsFixedVariable(field.FieldType, seen)));

    // Their fields are arrays or caches.
    private static bool IsKnownToBeFixed(Type type) => TypeFacts.IsFramework(type)
        && (TypeFacts.NameOf(type) == "System.Numerics.BigInteger" || typeof(Type).IsAssignableFrom(type)
            || (type.IsClass && typeof(IEqualityComparer).IsAssignableFrom(type))
            || (type.IsClass && typeof(IComparer).IsAssignableFrom(type)));

    private static bool IsContainer(Type type) => TypeFacts.NameOf(type) is var name
        && (name is "System.Nullable`1" or KeyTable.Pair or KeyTable.ImmutableArray
            || (type.IsValueType && KeyTable.IsTuple(name)) || KeyTable.IsImmutableCollection(name));
}
