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
    public static object? Of(object? value, CopyLevel level) =>
        value is not null && level.Depth <= WalkLimits.DeepestObject
            ? Rebuild(value, RuleBook.Current.EntryOf(value), level with { Depth = level.Depth + 1 }) ?? value
            : value;

    /// <summary>Whether a variable of the type can never hold anything to copy.</summary>
    public static bool IsFlat(Type type) => type == typeof(string) || type.IsPointer || TypeFacts.IsBits(type)
        || (type.IsValueType && type.GetFields(Members) is { Length: > 0 } fields
            && Array.TrueForAll(fields, field => IsFlat(field.FieldType)));

    /// <summary>Replaces the items of a list that nobody else has by their copies.</summary>
    public static IList WithOwnItems(IList list, CopyLevel level)
    {
        for (var i = 0; i < list.Count; i++)
        {
            list[i] = Of(list[i], level);
        }

        return list;
    }

    public static Array WithOwnItems(Array array, CopyLevel level)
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

            array.SetValue(Of(array.GetValue(indices), level), indices);
        }

        return array;
    }

    /// <summary>Gives up on a collection that can change.</summary>
    public static object? Share(Type type, CopyLevel level)
    {
        level.OnShared(type);
        return null;
    }

    private static object? Rebuild(object value, TypeEntry entry, CopyLevel level) => entry.Kind switch
    {
        _ when entry.IsData && level.ReadsClasses => Clone(value, level),
        _ when entry.IsLeaf => null,
        KeyKind.Array => WithOwnItems((Array)((Array)value).Clone(), level),
        KeyKind.Pair or KeyKind.CollectionExpression or KeyKind.ImmutableArray => ByFields(value, level),
        KeyKind.Tuple when TypeFacts.IsFramework(entry.Type) => ByFields(value, level),
        KeyKind.Record => level.ReadsClasses || CountsByMembers(value, entry) ? Clone(value, level) : null,
        KeyKind.ValueKey => Clone(value, level with { ReadsClasses = true }),
        KeyKind.Sequence when Sequences.IsMadeByItsFields(entry.Type) && !Sequences.IsCollection(entry.Type) =>
            ByFields(value, level with { ReadsClasses = true }),
        _ when TypeFacts.IsFramework(entry.Type) => CollectionCopy.Of(value, entry.Type, level),

        // Two copies of a disposable collection might both give back what it has borrowed.
        KeyKind.Sequence when !entry.Type.IsValueType && !TypeEntry.CanBeData(entry.Type) => Share(entry.Type, level),
        _ => entry.Type.IsValueType || entry.Kind == KeyKind.Sequence ? ByFields(value, level) : null,
    };

    // A record that the rules cannot key may hold a whole graph.
    private static bool CountsByMembers(object record, TypeEntry entry)
    {
        var writer = KeyWriter.Rent();
        var counts = !RecordShape.IsPlain(record, entry) && writer.TryWrite(DeclaredRule<object>.Rule, record);
        writer.Release();
        return counts;
    }

    private static object? Clone(object value, CopyLevel level) =>
        ByFields(value, level) ?? ShallowCopy.Invoke(value, null);

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(KeyValuePair<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, typeof(ValueTuple<,,,>))]
    public static object? ByFields(object value, CopyLevel level)
    {
        object? copy = null;
        foreach (var field in KeyFields.Of(value.GetType()))
        {
            if (!IsFlat(field.FieldType) && KeyFields.RoleOf(field) == FieldRole.Usual
                && field.GetValue(value) is var member && Of(member, level) is var own && own != member)
            {
                field.SetValue(copy ??= ShallowCopy.Invoke(value, null), own);
            }
        }

        return copy;
    }
}
