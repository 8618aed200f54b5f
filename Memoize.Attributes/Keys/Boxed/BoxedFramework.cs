#if NET
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Reads the framework's generic structs and collections through interfaces and rooted methods.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A missing method makes the rule stricter.")]
internal static class BoxedFramework
{
    [DynamicDependency("get_Key", typeof(KeyValuePair<,>))]
    [DynamicDependency("get_Value", typeof(KeyValuePair<,>))]
    public static KeyRule ForPair(Type type, KeyRule<object?> any) => ByResults(type, any, "get_Key", "get_Value");

    /// <summary>The rule of a struct that shows the items of a buffer.</summary>
    [DynamicDependency("ToArray", typeof(Memory<>))]
    [DynamicDependency("ToArray", typeof(ReadOnlyMemory<>))]
    public static KeyRule ForView(object sample, KeyRule<object?> any) => sample switch
    {
        Memory<byte> => new ContentRule<Memory<byte>>(static (writer, bytes) => Items.OfSpan<byte>(writer, bytes.Span)),
        ReadOnlyMemory<byte> => ForMemory<byte>(),
        ReadOnlyMemory<char> => ForMemory<char>(),
        IEnumerable => ForEnumerableView(sample.GetType(), any),

        // A ReadOnlySequence has no such method, and is refused.
        _ => ByResults(sample.GetType(), any, "ToArray"),
    };

    public static KeyRule ForItems(KeyRule<object?> any) =>
        new ContentRule<IEnumerable>((writer, items) => Items.OfUntyped(writer, items, any));

    /// <summary>Refuses a user's collection, whose fields may be missing.</summary>
    [DynamicDependency("get_Comparer", typeof(Dictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(HashSet<>))]
    [DynamicDependency("get_Comparer", typeof(ConcurrentDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedList<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedSet<>))]
    public static KeyRule ForCollection(Type type, KeyRule<object?> any)
    {
        if (HasNoComparer(type))
        {
            return ForItems(any);
        }

        if (type.IsValueType || !TypeFacts.IsFramework(type) || typeof(NameValueCollection).IsAssignableFrom(type))
        {
            return RuleBook.NotAKey;
        }

        var comparer = TypeFacts.IsStandardCollection(type) ? MethodOf(type, "get_Comparer") : null;
        return new ContentRule<IEnumerable>((writer, items) =>
        {
            Items.OfUntyped(writer, items, any);
            if (comparer is null)
            {
                ReferenceRule.Instance.Write(writer, items);
            }
            else
            {
                any.Write(writer, comparer.Invoke(items, null));
            }
        });
    }

    private static bool HasNoComparer(Type type) => TypeFacts.IsStandardCollection(type) && type.Name
        is "List`1" or "LinkedList`1" or "Queue`1" or "Stack`1" or "ConcurrentQueue`1" or "ConcurrentStack`1"
        or "ImmutableList`1" or "ImmutableQueue`1" or "ImmutableStack`1" or "ArrayList" or "BitArray";

    private static ContentRule<ReadOnlyMemory<T>> ForMemory<T>() =>
        new(static (writer, memory) => Items.OfSpan(writer, memory.Span));

    // The default of these structs throws when it is enumerated.
    private static ContentRule<IEnumerable> ForEnumerableView(Type type, KeyRule<object?> any)
    {
        var unset = BoxedStructs.DefaultOf(type);
        return new((writer, items) =>
        {
            var isUnset = RuntimeHelpers.Equals(items, unset);
            writer.WriteBits(isUnset);
            Items.OfUntyped(writer, isUnset ? Array.Empty<object>() : items, any);
        });
    }

    private static KeyRule ByResults(Type type, KeyRule<object?> any, params string[] names)
    {
        var methods = names.Select(name => MethodOf(type, name)).OfType<MethodInfo>().ToArray();
        return methods.Length != names.Length ? RuleBook.NotAKey : new ContentRule<object>((writer, value) =>
        {
            foreach (var method in methods)
            {
                any.Write(writer, method.Invoke(value, null));
            }
        });
    }

    private static MethodInfo? MethodOf(Type type, string name) => type.GetMethod(name, Type.EmptyTypes);
}
#endif
