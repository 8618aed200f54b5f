using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>What was learnt by reading an immutable collection, remembered for as long as that lives.</summary>
internal sealed class Summary(ulong? digest, int depth = 0)
{
    private static readonly ConditionalWeakTable<object, Summary> Known = Unloading.WeakTable<object, Summary>();

    private static long s_lastGroup;

    // Collections that were found equal share this number. Whichever write wins a race, it is that of an equal one.
    private long _group = Interlocked.Increment(ref s_lastGroup);

    /// <summary>Null if the collection holds something that can change, or is too large to be a key.</summary>
    public ulong? Digest => digest;

    /// <summary>The number of items in a stack.</summary>
    public int Depth => depth;

    private long Group
    {
        get => Volatile.Read(ref _group);
        set => Volatile.Write(ref _group, value);
    }

    public static Summary? Of(object collection) => Known.TryGetValue(collection, out var summary) ? summary : null;

    public static bool AreKnownEqual(object first, object second) =>
        first == second || (Of(first) is { } summary && summary.Group == Of(second)?.Group);

    // Both take the lower number, so that a collection that meets two others in turn settles down.
    public static void NoteEqual(object first, object second)
    {
        if (Of(first) is { } left && Of(second) is { } right)
        {
            left.Group = right.Group = Math.Min(left.Group, right.Group);
        }
    }

    public Summary RememberFor(object collection) => Known.GetValue(collection, _ => this);
}
