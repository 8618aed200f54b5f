using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>
/// Copies the parts of an argument that its key holds by content, keeping their types. It makes no new code, and leaves
/// as it is whatever it does not know how to rebuild.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeepsWhatItNeeds)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = KeepsWhatItNeeds)]
internal static class ArgumentCopy
{
    public const string KeepsWhatItNeeds = "The framework's members are rooted. Without its members a value is shared.";
    public const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly MethodInfo ShallowCopy =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    // The key has passed the same limit, but another thread may have tied a knot in the argument since.
    public static object? Of(object? value, int depth) =>
        value is not null && depth <= WalkLimits.DeepestObject
        && RuleBook.Current.EntryOf(value) is { IsLeaf: false } entry
            ? Rebuild(value, entry.Type, entry.Kind, depth + 1) ?? value
            : value;

    /// <summary>Whether a variable of the type can never hold anything to copy.</summary>
    public static bool IsFlat(Type type) => type == typeof(string) || type.IsPointer || TypeFacts.IsBits(type)
        || (type.IsValueType && type.GetFields(Members) is { Length: > 0 } fields
            && Array.TrueForAll(fields, field => IsFlat(field.FieldType)));

    /// <summary>Replaces the items of a list that nobody else has by their copies.</summary>
    public static IList WithOwnItems(IList list, int depth)
    {
        for (var i = 0; i < list.Count; i++)
        {
            list[i] = Of(list[i], depth);
        }

        return list;
    }

    public static Array WithOwnItems(Array array, int depth)
    {
        if (IsFlat(array.GetType().GetElementType()!))
        {
            return array;
        }

        var indices = new int[array.Rank];
        for (var position = 0; position < array.Length; position++)
        {
            for (int rank = array.Rank - 1, rest = position; rank >= 0; rest /= array.GetLength(rank--))
            {
                indices[rank] = array.GetLowerBound(rank) + (rest % array.GetLength(rank));
            }

            array.SetValue(Of(array.GetValue(indices), depth), indices);
        }

        return array;
    }

    private static object? Rebuild(object value, Type type, KeyKind kind, int depth) => kind switch
    {
        KeyKind.Array => WithOwnItems((Array)((Array)value).Clone(), depth),
        KeyKind.Pair or KeyKind.CollectionExpression => ByFields(value, type, depth),
        KeyKind.Tuple when TypeFacts.IsFramework(type) => ByFields(value, type, depth),
        _ when TypeFacts.IsFramework(type) => CollectionCopy.Of(value, type, depth),
        _ => type.IsValueType ? ByFields(value, type, depth) : null,
    };

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(KeyValuePair<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,,,>))]
    private static object? ByFields(object value, Type type, int depth)
    {
        object? copy = null;
        foreach (var field in type.GetFields(Members).Where(field => !IsFlat(field.FieldType)))
        {
            var member = field.GetValue(value);
            if (Of(member, depth) is var own && own != member)
            {
                field.SetValue(copy ??= ShallowCopy.Invoke(value, null), own);
            }
        }

        return copy;
    }
}
