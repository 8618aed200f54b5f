using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Loading;

namespace Memoize.CompilerServices;

/// <summary>Lets a recursion key up to four arguments once. Those that it does not have are null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UnchangedArguments
{
    /// <summary>Gives the key that an open load of the method on this thread has for these very arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReuse(object method, object? a, object? b, object? c, object? d, out UnchangedKey key)
    {
        key = new(PinnedArguments.Find(method, a, b, c, d)!);
        return key.Box is not null;
    }

    /// <summary>Offers the key of a load that has just begun to the calls inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pin<TRest>(
        KeyPair<UnchangedKey, TRest> key, object method, object? a, object? b, object? c, object? d)
        where TRest : struct, IMemoKey<TRest>
    {
        if (key.First.Box is { IsKept: true, IsPinned: false } box)
        {
            PinnedArguments.Pin(method, a, b, c, d, box);
        }
    }
}
