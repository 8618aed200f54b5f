using System.Runtime.CompilerServices;

namespace Memoize.Storage;

/// <summary>Caches by member. An addition replaces the array, so nothing needs a lock.</summary>
internal struct CacheMap
{
    private Cache?[]? _cells;

    public readonly IEnumerable<Cache> Caches => _cells?.OfType<Cache>() ?? [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Cache? Find(Member member) => _cells is { } cells ? cells[IndexOf(cells, member)] : null;

    /// <summary>Returns the member's cache: this one, unless another thread was first.</summary>
    public Cache Add(Cache cache)
    {
        while (true)
        {
            var known = Volatile.Read(ref _cells);
            if (known?[IndexOf(known, cache.Member)] is { } winner)
            {
                return winner;
            }

            // At most half full, so that every search meets an empty cell.
            var count = 1;
            foreach (var other in known ?? [])
            {
                count += other is null ? 0 : 1;
            }

            var cells = new Cache?[known is null ? 2 : known.Length * (count * 2 > known.Length ? 2 : 1)];
            cells[IndexOf(cells, cache.Member)] = cache;
            foreach (var other in known ?? [])
            {
                if (other is not null)
                {
                    cells[IndexOf(cells, other.Member)] = other;
                }
            }

            if (Interlocked.CompareExchange(ref _cells, cells, known) == known)
            {
                return cache;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(Cache?[] cells, Member member)
    {
        var index = member.Id & (cells.Length - 1);
        while (cells[index] is { } cache && cache.Member != member)
        {
            index = (index + 1) & (cells.Length - 1);
        }

        return index;
    }
}
