using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Remembers, by reference, the hashes of the last few long strings that a thread used as keys, so that a recursion
/// which passes the same strings down hashes them once. It is filled only while a memoized body runs on the thread.
/// </summary>
internal sealed class RecentStrings
{
    private const int LongestUnremembered = 32;
    private const int Capacity = 4;

    [ThreadStatic]
    private static RecentStrings? t_recent;

    private readonly (string? Text, ulong Digest)[] _slots = new (string?, ulong)[Capacity];
    private bool _isFilling;
    private int _next;

    /// <summary>Starts remembering. Call it before the thread's outermost run.</summary>
    public static void Begin() => (t_recent ??= new RecentStrings())._isFilling = true;

    /// <summary>Stops remembering and lets go of the strings. Call it after the thread's outermost run.</summary>
    public static void End()
    {
        if (t_recent is not { } recent)
        {
            return;
        }

        recent._isFilling = false;
        if (recent._slots[0].Text is not null)
        {
            recent._slots.AsSpan().Clear();
            recent._next = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Digest(string? text) =>
        text is null ? 0 : text.Length <= LongestUnremembered ? ByteHash.Of(text) : DigestLong(text);

    private static ulong DigestLong(string text)
    {
        if (t_recent is not { _isFilling: true } recent)
        {
            return ByteHash.Of(text);
        }

        foreach (var slot in recent._slots)
        {
            if (ReferenceEquals(slot.Text, text))
            {
                return slot.Digest;
            }
        }

        return recent.Remember(text);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong Remember(string text)
    {
        var digest = ByteHash.Of(text);
        _slots[_next] = (text, digest);
        _next = (_next + 1) % Capacity;
        return digest;
    }
}
