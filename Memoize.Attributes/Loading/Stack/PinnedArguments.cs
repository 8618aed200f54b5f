using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.Loading;

/// <summary>
/// The arguments that an open load passes down unchanged, and their key. The weaver has proved that its body cannot
/// write to them, so while it is on this stack the same references are the same key.
/// </summary>
internal sealed class PinnedArguments(
    object method, object? first, object? second, object? third, object? fourth, KeyBox key, LoadStack stack)
{
    public readonly int Depth = stack.Depth;
    public readonly PinnedArguments? Outer = stack.Pinned;

    private readonly object _method = method;

    /// <summary>They stay pinned until the thread's innermost load ends.</summary>
    public static void Pin(object method, object? first, object? second, object? third, object? fourth, KeyBox key)
    {
        var stack = LoadStack.Current;
        stack.Pinned = new(method, first, second, third, fourth, key, stack);
        key.IsPinned = true;
    }

    /// <summary>The key that the method's innermost open load has for these very arguments, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KeyBox? Find(object method, object? first, object? second, object? third, object? fourth)
    {
        var pinned = LoadStack.Current.Pinned;
        while (pinned is not null && pinned._method != method)
        {
            pinned = pinned.Outer;
        }

        return pinned?.KeyOf(first, second, third, fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KeyBox? KeyOf(object? a, object? b, object? c, object? d) =>
        a == first && b == second && c == third && d == fourth ? key : null;
}
