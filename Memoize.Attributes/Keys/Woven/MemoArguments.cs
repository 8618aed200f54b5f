using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Memoize.CompilerServices;

/// <summary>Turns the boxed arguments of <c>Memo.Invalidate</c> back into what the method takes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MemoArguments
{
    /// <summary>Casts an argument, taking null as the type's default.</summary>
    public static T Unbox<T>(object? argument) => argument is null ? default! : (T)argument;

    /// <summary>Views null, an array, a string, an array segment or a memory as a span.</summary>
    public static ReadOnlySpan<T> ToReadOnlySpan<T>(object? argument) => ToMemory<T>(argument).Span;

    /// <summary>Views the same arguments as a writable span, which is only read to make a key.</summary>
    public static Span<T> ToSpan<T>(object? argument) => MemoryMarshal.AsMemory(ToMemory<T>(argument)).Span;

    private static ReadOnlyMemory<T> ToMemory<T>(object? argument) => argument switch
    {
        null => default,
        T[] array => new ReadOnlyMemory<T>(array),
        string text when text.AsMemory() is ReadOnlyMemory<T> characters => characters,
        ArraySegment<T> segment => new ReadOnlyMemory<T>(segment.Array, segment.Offset, segment.Count),
        Memory<T> memory => memory,
        ReadOnlyMemory<T> memory => memory,
        _ => throw new ArgumentException(
            $"A {argument.GetType()} cannot stand for a span of {typeof(T)}. Pass an array instead.", nameof(argument)),
    };
}
