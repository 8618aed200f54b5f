using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.Loading;

/// <summary>
/// The arguments that an open load passes down unchanged, and their key. The weaver has proved that its body cannot
/// write to them, and no other thread may during the call. So until the load ends the same references are the same key.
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

    /// <summary>The key that the thread's innermost open load of the method has for these very arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KeyBox? Find(object method, object? a, object? b, object? c, object? d)
    {
        var pinned = LoadStack.Current.Pinned;
        while (pinned is not null && pinned._method != method)
        {
            pinned = pinned.Outer;
        }

        return pinned?.KeyOf(a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KeyBox? KeyOf(object? a, object? b, object? c, object? d) =>
        a == first && b == second && c == third && d == fourth ? key : null;
}
