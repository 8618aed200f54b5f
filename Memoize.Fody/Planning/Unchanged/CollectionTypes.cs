using System.Runtime.CompilerServices;

namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Tells the kinds of collection apart.</summary>
internal static class CollectionTypes
{
    public const string Array = "[]";

    private const string Generic = "System.Collections.Generic.";

    // Each keeps its items in memory of its own, and raises no events.
    private static readonly HashSet<string> Containers =
    [
        Generic + "Dictionary`2", Generic + "HashSet`1", Generic + "LinkedList`1", Generic + "List`1",
        Generic + "OrderedDictionary`2", Generic + "PriorityQueue`2", Generic + "Queue`1",
        Generic + "SortedDictionary`2", Generic + "SortedList`2", Generic + "SortedSet`1", Generic + "Stack`1",
        "System.Collections.BitArray", "System.Collections.Concurrent.ConcurrentBag`1",
        "System.Collections.Concurrent.ConcurrentDictionary`2", "System.Collections.Concurrent.ConcurrentQueue`1",
        "System.Collections.Concurrent.ConcurrentStack`1",
    ];

    private static readonly HashSet<string> Sequences =
    [
        Generic + "IEnumerable`1", Generic + "IEnumerator`1", "System.Collections.IEnumerable",
        "System.Collections.IEnumerator", "System.Linq.IOrderedEnumerable`1",
    ];

    private static readonly HashSet<string> Enumerators = ["System.Collections.IEnumerator"];

    private static readonly HashSet<string> Collections =
    [
        Generic + "ICollection`1", Generic + "IReadOnlyCollection`1", "System.Collections.ICollection",
        "System.Linq.IGrouping`2", "System.Linq.ILookup`2", "System.String",
    ];

    private static readonly ConditionalWeakTable<TypeDefinition, string?[]> Lineages = new();

    /// <summary>Names the kind of array or plain collection. Two kinds never share memory. Null for others.</summary>
    public static string? Container(this TypeReference type) =>
        type.IsArray ? Array : type.OpenName() is { } name && Containers.Contains(name) ? name : null;

    /// <summary>Whether it is an interface that allows nothing but enumeration, and may hide any code.</summary>
    public static bool IsSequence(this TypeReference type) => Sequences.Contains(type.OpenName() ?? "");

    public static bool IsEnumerable(this TypeReference type) => type.IsArray || type.Inherits(Sequences);

    public static bool IsEnumerator(this TypeReference type) => type.Inherits(Enumerators);

    /// <summary>Whether it holds its items, rather than computing them.</summary>
    public static bool IsCollection(this TypeReference type) =>
        type.Container() is not null || type.IsImmutable() || (!type.IsSequence() && type.Inherits(Collections));

    /// <summary>Whether it is one of the framework's immutable collections, whatever its items are.</summary>
    public static bool IsImmutable(this TypeReference type) =>
        type is GenericInstanceType { Namespace: "System.Collections.Immutable" or "System.Collections.Frozen" };

    public static bool IsMemory(this TypeReference type) => type.IsSpan()
        || type.OpenName() is "System.Memory`1" or "System.ReadOnlyMemory`1" or "System.Buffers.ReadOnlySequence`1";

    public static bool IsDelegate(this TypeReference type) =>
        !type.IsValueType && type.Definition()?.BaseType?.FullName == "System.MulticastDelegate";

    /// <summary>Whether it is a delegate that may return a lazy sequence, which its maker saw as a mere T.</summary>
    public static bool HidesSequence(this TypeReference type, TypeReference declared) =>
        declared.ContainsGenericParameter && type.Arguments().Any(IsSequence) && type.IsDelegate();

    /// <summary>Whether the type says next to nothing about the object.</summary>
    public static bool IsVague(this TypeReference type) =>
        type.IsGenericParameter || type.MetadataType == MetadataType.Object || type.IsSequence();

    public static bool IsFramework(this TypeReference type) =>
        type.Scope?.Name.Split('.')[0] is "System" or "mscorlib" or "netstandard";

    private static bool Inherits(this TypeReference type, HashSet<string> names) => type is GenericParameter parameter
        ? parameter.Constraints.Any(constraint => constraint.ConstraintType.Inherits(names))
        : !type.IsPrimitive && type.Definition() is { } definition
            && Lineages.GetValue(definition, LineageOf).Any(name => names.Contains(name ?? ""));

    private static string?[] LineageOf(TypeDefinition type) => [.. type.Supertypes().Select(TypeFacts.OpenName)];
}
