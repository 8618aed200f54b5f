using System.Buffers;
using System.Collections;
using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
#endif
using Memoize.CompilerServices;

namespace Memoize.Keys;

/// <summary>The methods that compiled rules are made of. Each takes the writer and one value.</summary>
internal static class Writers
{
    public static void Value<T>(KeyWriter writer, T value) => DeclaredRule<T>.Rule.Write(writer, value);

    public static void Member<T>(KeyWriter writer, T value) => MemberRule<T>.Rule.Write(writer, value);

    public static void Mark<T>(KeyWriter writer, T _) => writer.WriteBits(true);

    public static void Argument<T>(KeyWriter writer, ByValue<T> argument)
    {
        if (!typeof(T).IsValueType && (object?)argument.Value is { } value)
        {
            RuleBook.Current.EntryOf(value).WriteByValue(writer, value);
        }
        else
        {
            Value(writer, argument.Value);
        }
    }

    public static void Reference(KeyWriter writer, object value) => ReferenceRule.Instance.Write(writer, value);

    public static void Unreadable(KeyWriter writer, object _) => writer.Limits.Refuse(RefusalCause.Unreadable);

    public static void Address(KeyWriter writer, Uri uri) => RuleBook.WriteUri(writer, uri);

    // A missing value is not written as default(T), which T's own GetHashCode may not expect.
    public static void Optional<T>(KeyWriter writer, T? value)
        where T : struct
    {
        writer.WriteBits(value.HasValue);
        if (value.HasValue)
        {
            Value(writer, value.GetValueOrDefault());
        }
    }

    public static void OptionalMember<T>(KeyWriter writer, T? value)
        where T : struct
    {
        writer.WriteBits(value.HasValue);
        if (value.HasValue)
        {
            Member(writer, value.GetValueOrDefault());
        }
    }

    public static void Pair<TKey, T>(KeyWriter writer, KeyValuePair<TKey, T> pair)
    {
        Value(writer, pair.Key);
        Value(writer, pair.Value);
    }

    public static void Couple<TFirst, TSecond>(KeyWriter writer, (TFirst First, TSecond Second) tuple)
    {
        Value(writer, tuple.First);
        Value(writer, tuple.Second);
    }

    public static void Vector<T>(KeyWriter writer, T[] array) => Items.OfSpan(writer, new ReadOnlySpan<T>(array));

    public static void Grid<T>(KeyWriter writer, Array array)
    {
        Items.WriteShape(writer, array);
#if NET
        if (array.LongLength > int.MaxValue)
        {
            writer.Limits.Refuse();
            return;
        }

        ref var first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array));
        Items.OfSpan(writer, MemoryMarshal.CreateReadOnlySpan(ref first, array.Length));
#else
        Untyped(writer, array);
#endif
    }

    public static void InlineArray<TArray, T>(KeyWriter writer, TArray array)
    {
        for (var i = 0; i < Unsafe.SizeOf<TArray>() / Unsafe.SizeOf<T>(); i++)
        {
            Value(writer, Unsafe.Add(ref Unsafe.As<TArray, T>(ref array), i));
        }
    }

    public static void Segment<T>(KeyWriter writer, ArraySegment<T> segment)
    {
        writer.WriteBits(segment.Array is null);
        Items.OfSpan(writer, new ReadOnlySpan<T>(segment.Array, segment.Offset, segment.Count));
    }

    public static void Memory<T>(KeyWriter writer, Memory<T> memory) => ReadOnlyMemory<T>(writer, memory);

    public static void ReadOnlyMemory<T>(KeyWriter writer, ReadOnlyMemory<T> memory) =>
        Items.OfSpan(writer, memory.Span);

    // By content, wherever the segments are cut: pipelines reuse their segment objects for other data.
    public static void Segments<T>(KeyWriter writer, ReadOnlySequence<T> sequence)
    {
        writer.WriteBits(sequence.Length);
        writer.Limits.EnterCollection();
        for (var segments = sequence.GetEnumerator(); writer.Limits.NextItem() && segments.MoveNext();)
        {
            DeclaredRule<T>.Rule.WriteEach(writer, segments.Current.Span);
        }

        writer.Limits.LeaveCollection();
    }

    public static void List<T>(KeyWriter writer, List<T> list) =>
#if NET
        Items.OfSpan<T>(writer, CollectionsMarshal.AsSpan(list));
#else
        Items.OfEnumerator<List<T>.Enumerator, T>(writer, list.GetEnumerator());
#endif

    public static void Indexed<T>(KeyWriter writer, IList<T> list)
    {
        var count = list.Count;
        writer.WriteBits(count);
        writer.Limits.EnterCollection();
        for (var i = 0; i < count && writer.Limits.NextItem(); i++)
        {
            Value(writer, list[i]);
        }

        writer.Limits.LeaveCollection();
    }

    public static void Enumerator<TEnumerator, T>(KeyWriter writer, TEnumerator items)
        where TEnumerator : IEnumerator<T> => Items.OfEnumerator<TEnumerator, T>(writer, items);

    public static void Enumerable<T>(KeyWriter writer, IEnumerable<T> items) =>
        Items.OfEnumerator<IEnumerator<T>, T>(writer, items.GetEnumerator());

    public static void Untyped(KeyWriter writer, IEnumerable items) =>
        Items.OfUntyped(writer, items, DeclaredRule<object?>.Rule);

    public static void NamesAndValues(KeyWriter writer, NameValueCollection items) =>
        Items.OfNamesAndValues(writer, items, DeclaredRule<object?>.Rule);

    public static void GroupKey<TKey, T>(KeyWriter writer, IGrouping<TKey, T> group) => Value(writer, group.Key);

    public static void Comparers(KeyWriter writer, object collection) => HiddenComparers.Write(writer, collection);

    /// <summary>Makes a writer that passes what a method of its value returns to another.</summary>
    public static Action<KeyWriter, T> ResultOf<T, TResult>(MethodInfo source, MethodInfo next)
    {
        var read = (Func<T, TResult>)Delegate.CreateDelegate(typeof(Func<T, TResult>), source);
        var write = (Action<KeyWriter, TResult>)Delegate.CreateDelegate(typeof(Action<KeyWriter, TResult>), next);
        return (writer, value) => write(writer, read(value));
    }

    /// <summary>Finds one of the methods above.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "They ask nothing of their type arguments.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
    internal static MethodInfo Named(string name, params Type[] typeArguments)
    {
        var method = typeof(Writers).GetMethod(name)!;
        return typeArguments.Length == 0 ? method : method.MakeGenericMethod(typeArguments);
    }
}
