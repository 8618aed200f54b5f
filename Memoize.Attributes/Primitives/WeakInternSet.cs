using System.Runtime.InteropServices;

namespace Memoize.Primitives;

/// <summary>
/// Hands out one object for all equal ones, for as long as someone else keeps that object alive.
/// </summary>
/// <remarks>
/// The callbacks never run under the lock, so they may use the set themselves. A search copies its candidates out under
/// the lock and tests them outside it. Entries are stamped in the order they were added, so when the search comes back
/// to add an object it tests only what arrived meanwhile, and adds under the same hold that found nothing new. Hence no
/// two live objects are equal. Dead entries are dropped whenever the array fills up.
/// </remarks>
internal sealed class WeakInternSet<T>
    where T : class
{
    private const int SmallestCapacity = 16;

    private readonly object _gate = new();
    private Entry[] _entries = new Entry[SmallestCapacity];

    // A link is an index plus one. Each chain runs from the newest entry to the oldest.
    private int[] _buckets = new int[SmallestCapacity];
    private int _count;
    private long _lastStamp;

    ~WeakInternSet()
    {
        // Under the lock, because another finalizer may still be using the set.
        lock (_gate)
        {
            for (var i = 0; i < _count; i++)
            {
                _entries[i].Handle.Free();
            }

            _count = 0;
            _buckets.AsSpan().Clear();
        }
    }

    /// <summary>How many entries there is room for, which is what the set costs in memory.</summary>
    public int Capacity => _entries.Length;

    /// <summary>Returns the live object that matches, or null. Only the top 32 bits of the hash are used.</summary>
    public T? Find<TState>(ulong hash, TState state, Func<T, TState, bool> matches)
    {
        long tested = 0;
        return FindOrAdd((uint)(hash >> 32), state, matches, null, ref tested);
    }

    /// <summary>Returns the live object that matches, or adds one. A racing caller's object may win instead.</summary>
    public T GetOrAdd<TState>(ulong hash, TState state, Func<T, TState, bool> matches, Func<TState, T> create)
    {
        long tested = 0;
        var code = (uint)(hash >> 32);
        return FindOrAdd(code, state, matches, null, ref tested)
            ?? FindOrAdd(code, state, matches, create(state), ref tested)!;
    }

    public List<T> Snapshot()
    {
        lock (_gate)
        {
            return [.. _entries.Take(_count).Select(static entry => entry.Handle.Target).OfType<T>()];
        }
    }

    private T? FindOrAdd<TState>(uint code, TState state, Func<T, TState, bool> matches, T? fresh, ref long tested)
    {
        while (true)
        {
            T? first;
            List<T>? others;
            lock (_gate)
            {
                (first, others) = Candidates(code, tested);
                tested = _lastStamp;
                if (first is null)
                {
                    return fresh is null ? null : Add(code, fresh);
                }
            }

            if (matches(first, state))
            {
                return first;
            }

            for (var i = 0; i < others?.Count; i++)
            {
                if (matches(others[i], state))
                {
                    return others[i];
                }
            }
        }
    }

    private (T? First, List<T>? Others) Candidates(uint code, long tested)
    {
        T? first = null;
        List<T>? others = null;
        for (var link = Bucket(code); link != 0 && _entries[link - 1].Stamp > tested; link = _entries[link - 1].Next)
        {
            if (_entries[link - 1].Code != code || _entries[link - 1].Handle.Target is not T candidate)
            {
                continue;
            }

            if (first is null)
            {
                first = candidate;
            }
            else
            {
                (others ??= []).Add(candidate);
            }
        }

        return (first, others);
    }

    private T Add(uint code, T item)
    {
        if (_count == _entries.Length)
        {
            Purge();
        }

        Link(new Entry { Code = code, Handle = GCHandle.Alloc(item, GCHandleType.Weak), Stamp = ++_lastStamp });
        return item;
    }

    // Leaves as many free slots as live entries, so the additions that fill them pay for the next purge.
    private void Purge()
    {
        var old = _entries;
        var capacity = Math.Max(SmallestCapacity, 2 * old.Count(static entry => entry.Handle.Target is not null));
        (_entries, _buckets, _count) = (new Entry[capacity], new int[capacity], 0);
        foreach (var entry in old)
        {
            if (entry.Handle.Target is null)
            {
                entry.Handle.Free();
            }
            else
            {
                Link(entry);
            }
        }
    }

    private void Link(Entry entry)
    {
        ref var bucket = ref Bucket(entry.Code);
        entry.Next = bucket;
        _entries[_count] = entry;
        bucket = ++_count;
    }

    private ref int Bucket(uint code) => ref _buckets[(code * (ulong)_buckets.Length) >> 32];

    private struct Entry
    {
        public uint Code;
        public int Next;
        public GCHandle Handle;
        public long Stamp;
    }
}
