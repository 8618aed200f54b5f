using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Memoize.Keys;

/// <summary>Rebuilds the framework's collections through their documented members, with the same comparer.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = ArgumentCopy.KeepsWhatItNeeds)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = ArgumentCopy.KeepsWhatItNeeds)]
internal static class CollectionCopy
{
    /// <summary>Null for a type that is not listed here.</summary>
    [DynamicDependency(PublicConstructors, typeof(List<>))]
    [DynamicDependency(PublicConstructors, typeof(HashSet<>))]
    [DynamicDependency(PublicConstructors, typeof(SortedSet<>))]
    [DynamicDependency(PublicConstructors, typeof(Queue<>))]
    [DynamicDependency(PublicConstructors, typeof(Stack<>))]
    [DynamicDependency(PublicConstructors, typeof(LinkedList<>))]
    [DynamicDependency(PublicConstructors, typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedList<,>))]
    [DynamicDependency(PublicConstructors | NonPublicProperties, typeof(Collection<>))]
    [DynamicDependency(PublicConstructors | NonPublicProperties, typeof(ReadOnlyCollection<>))]
    [DynamicDependency(PublicConstructors | NonPublicProperties, typeof(ReadOnlyDictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(ArraySegment<>))]
    [DynamicDependency(PublicConstructors, typeof(Memory<>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyMemory<>))]
    [DynamicDependency("ToArray", typeof(Memory<>))]
    [DynamicDependency("ToArray", typeof(ReadOnlyMemory<>))]
    public static object? Of(object source, Type type, CopyLevel level) => (type.Namespace, type.Name) switch
    {
        ("System.Collections.Generic", "List`1") =>
            New(type, source) is IList list ? HasFlatItems(type) ? list : ArgumentCopy.WithOwnItems(list, level) : null,
        ("System.Collections.Generic", "HashSet`1" or "SortedSet`1" or "Dictionary`2" or "SortedDictionary`2"
            or "SortedList`2") => WithComparer((IEnumerable)source, type, level),
        ("System.Collections.Generic", "Queue`1") => Fill(New(type), "Enqueue", (IEnumerable)source, level),
        ("System.Collections.Generic", "LinkedList`1") => Fill(New(type), "AddLast", (IEnumerable)source, level),
        ("System.Collections.Generic", "Stack`1") =>
            Fill(New(type), "Push", ((IEnumerable)source).Cast<object?>().Reverse(), level),
        ("System.Collections.Concurrent", "ConcurrentQueue`1") =>
            Fill(New(type), "Enqueue", (IEnumerable)source, level),
        ("System.Collections.Concurrent", "ConcurrentStack`1") =>
            Fill(New(type), "Push", ((IEnumerable)source).Cast<object?>().Reverse(), level),
        ("System.Collections.ObjectModel", "ObservableCollection`1") =>
            Fill(New(type), "Add", (IEnumerable)source, level),

        // A view holds nothing but its dictionary.
        ("System.Collections.Generic", "KeyCollection" or "ValueCollection" or "KeyList" or "ValueList") =>
            ArgumentCopy.ByFields(source, level),
        ("System.Collections.ObjectModel", "Collection`1" or "ReadOnlyCollection`1") =>
            Rewrap(source, "Items", level),
        ("System.Collections.ObjectModel", "ReadOnlyDictionary`2") => Rewrap(source, "Dictionary", level),
        ("System", "Memory`1" or "ReadOnlyMemory`1") =>
            Get(source, "ToArray") is Array items ? New(type, ArgumentCopy.WithOwnItems(items, level)) : null,
        ("System", "ArraySegment`1") => OfSegment(source, type, level),
        ("System.Collections", nameof(BitArray)) => ((BitArray)source).Clone(),
        ("System.Collections", nameof(ArrayList)) => ArgumentCopy.WithOwnItems(new ArrayList((IList)source), level),
        _ => CanChange(type) ? ArgumentCopy.Share(type, level) : null,
    };

    // A lookup has no way to change, but its items may, like those of an immutable collection.
    private static bool CanChange(Type type) => TypeFacts.NameOf(type) switch
    {
        "System.String" => false,
        "System.Buffers.ReadOnlySequence`1" => true,
        var name when name == KeyTable.ImmutableArray || KeyTable.IsImmutableCollection(name)
            || type.Namespace == "System.Linq" => Array.Exists(type.GetGenericArguments(), CanChange),
        _ => typeof(IEnumerable).IsAssignableFrom(type),
    };

    [DynamicDependency("get_Comparer", typeof(HashSet<>))]
    [DynamicDependency("get_Comparer", typeof(SortedSet<>))]
    [DynamicDependency("get_Comparer", typeof(Dictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedList<,>))]
    private static object? WithComparer(IEnumerable source, Type type, CopyLevel level)
    {
        if (Get(source, "get_Comparer") is not { } comparer)
        {
            return null;
        }

        if (HasFlatItems(type))
        {
            return New(type, source, comparer);
        }

        var copy = New(type, comparer);
        if (copy is not IDictionary dictionary)
        {
            return Fill(copy, "Add", source, level);
        }

        foreach (DictionaryEntry entry in (IDictionary)source)
        {
            dictionary[ArgumentCopy.Of(entry.Key, level)!] = ArgumentCopy.Of(entry.Value, level);
        }

        return copy;
    }

    [DynamicDependency("Add", typeof(HashSet<>))]
    [DynamicDependency("Add", typeof(SortedSet<>))]
    [DynamicDependency("Enqueue", typeof(Queue<>))]
    [DynamicDependency("Push", typeof(Stack<>))]
    [DynamicDependency("AddLast", typeof(LinkedList<>))]
    private static object? Fill(object? empty, string adder, IEnumerable items, CopyLevel level)
    {
        if (empty?.GetType().GetMethod(adder, empty.GetType().GetGenericArguments()) is not { } add)
        {
            return null;
        }

        foreach (var item in items)
        {
            add.Invoke(empty, [ArgumentCopy.Of(item, level)]);
        }

        return empty;
    }

    private static object? Rewrap(object wrapper, string property, CopyLevel level) =>
        Get(wrapper, "get_" + property) is { } inner && ArgumentCopy.Of(inner, level) is { } copy && copy != inner
            ? New(wrapper.GetType(), copy)
            : null;

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The segment holds an array of this very type.")]
    private static object? OfSegment(object segment, Type type, CopyLevel level)
    {
        if (Get(segment, "get_Array") is not Array buffer
            || Get(segment, "get_Offset") is not int offset || Get(segment, "get_Count") is not int count)
        {
            return null;
        }

        var items = Array.CreateInstance(buffer.GetType().GetElementType()!, count);
        Array.Copy(buffer, offset, items, 0, count);
        return New(type, ArgumentCopy.WithOwnItems(items, level));
    }

    private static bool HasFlatItems(Type type) => Array.TrueForAll(type.GetGenericArguments(), ArgumentCopy.IsFlat);

    private static object? Get(object owner, string method) =>
        owner.GetType().GetMethod(method, ArgumentCopy.Members, null, Type.EmptyTypes, null)?.Invoke(owner, null);

    private static object? New(Type type, params object[] arguments) => Array.Find(
        type.GetConstructors(),
        constructor => constructor.GetParameters() is var parameters && parameters.Length == arguments.Length
            && Array.TrueForAll(parameters, each => each.ParameterType.IsInstanceOfType(arguments[each.Position])))
        ?.Invoke(arguments);
}
