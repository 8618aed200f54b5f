using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Distributed.Values;

/// <summary>A type's instance fields, whatever their access, or why they do not tell its whole state.</summary>
internal sealed class Layout
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, Layout> s_known = [];

    private Layout(Type type)
    {
        var lineage = LineageOf(type).ToList();
        IsWrapper = IsTuple(type) || type.Namespace == "Memoize.CompilerServices";
        Obstacle = FindObstacle(type, lineage);

        // By name, so that moving a member changes nothing. The weaver's field holds the instance's own caches.
        Fields = Obstacle is not null ? [] :
        [
            .. lineage.SelectMany(owner => owner.GetFields(Declared).OrderBy(f => f.Name, StringComparer.Ordinal))
                .Where(field => !field.Name.StartsWith("<Memoize>", StringComparison.Ordinal))
                .Select(field => (field, TypeNames.Display(field))),
        ];
    }

    public (FieldInfo Field, string Member)[] Fields { get; }

    public string? Obstacle { get; }

    /// <summary>Whether a message does better to name the member that holds it than one of its own.</summary>
    public bool IsWrapper { get; }

    public static Layout Of(Type type) => s_known.GetValue(type, static type => new Layout(type));

    /// <summary>The type and its base classes, without <see cref="object"/> and <see cref="ValueType"/>.</summary>
    public static IEnumerable<Type> LineageOf(Type? type)
    {
        for (; type is not null && type != typeof(object) && type != typeof(ValueType); type = type.BaseType)
        {
            yield return type;
        }
    }

    public static bool IsTuple(Type type) => TypeNames.IsFramework(type)
        && type.Name.Split('`')[0] is "ValueTuple" or "Tuple" or "KeyValuePair";

    private static string? FindObstacle(Type type, List<Type> lineage)
    {
        if (type.IsPointer || type.IsFunctionPointer || type == typeof(Pointer) || type == typeof(nint)
            || type == typeof(nuint) || typeof(Delegate).IsAssignableFrom(type))
        {
            return "refers to something in this process";
        }

        if (type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute))
            || (type.IsValueType && type.StructLayoutAttribute is { Size: > 1 } && !TypeNames.IsFramework(type)))
        {
            return "has more content than its fields show";
        }

        if (lineage.Exists(owner => owner.GetMethod("Finalize", Declared, Type.EmptyTypes) is not null))
        {
            return "has a finalizer, and so owns something in this process";
        }

        return lineage.Find(IsOpaque) is not { } opaque ? null
            : opaque == type ? "is a framework type whose state is private to it"
            : $"derives from {TypeNames.Display(opaque)}, a framework type whose state is private to it";
    }

    // A framework struct of numbers alone, such as Complex or Point, is its fields. The others may hide anything.
    private static bool IsOpaque(Type type) => TypeNames.IsFramework(type) && !IsTuple(type)
        && type.GetFields(Declared) is { Length: > 0 } fields
        && (!type.IsValueType || type.Name == "Vector`1" || !Array.TrueForAll(fields, f => f.FieldType.IsValueType));
}
