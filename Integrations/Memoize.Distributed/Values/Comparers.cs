using System.Collections.ObjectModel;
using System.Reflection;

namespace Memoize.Distributed.Values;

/// <summary>The comparers that mean the same in every process, each with a number.</summary>
internal static class Comparers
{
    // Null stands for the default comparer of the item type. The positions are part of the stored format.
    private static readonly object?[] s_known =
    [
        null,
        StringComparer.Ordinal,
        StringComparer.OrdinalIgnoreCase,
        StringComparer.InvariantCulture,
        StringComparer.InvariantCultureIgnoreCase,
    ];

    public static object? At(byte number) => s_known[number];

    /// <summary>The number of a framework collection's comparer, or zero if it has none.</summary>
    public static byte NumberOf(object collection, string member)
    {
        var type = collection.GetType();
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ReadOnlyDictionary<,>))
        {
            var inner = type.GetProperty("Dictionary", BindingFlags.Instance | BindingFlags.NonPublic)!
                .GetValue(collection)!;
            return Shows(inner.GetType()) && !IsSorted(inner.GetType())
                ? NumberOf(inner, member)
                : throw new NotShareableException(member, type, $"wraps a {TypeNames.Display(inner.GetType())}");
        }

        var number = Array.IndexOf(s_known, Read(collection, "Comparer") ?? Read(collection, "KeyComparer"));
        return number >= 0 && Read(collection, "ValueComparer") is null
            ? (byte)number
            : throw new NotShareableException(member, type, "has a comparer that another process cannot know");
    }

    /// <summary>Whether the type is a framework collection that shows its comparer.</summary>
    public static bool Shows(Type type) =>
        TypeNames.IsFramework(type) && (type.GetProperty("Comparer") ?? type.GetProperty("KeyComparer")) is not null;

    public static bool IsSorted(Type type) => type.Name.Contains("Sorted", StringComparison.Ordinal);

    private static object? Read(object collection, string name)
    {
        if (collection.GetType().GetProperty(name) is not { PropertyType.GenericTypeArguments: [var item] } property)
        {
            return null;
        }

        var isOrder = property.PropertyType.GetGenericTypeDefinition() == typeof(IComparer<>);
        var standard = (isOrder ? typeof(Comparer<>) : typeof(EqualityComparer<>)).MakeGenericType(item)
            .GetProperty("Default")!.GetValue(null);
        return property.GetValue(collection) is var comparer && comparer == standard ? null : comparer;
    }
}
