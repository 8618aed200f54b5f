using Memoize.CompilerServices;
using Memoize.Eviction;

namespace Tests.Eviction;

public class GhostTableTests
{
    private const int Size = 1000;

    [Theory]
    [InlineData(1)]
    [InlineData(1 << 12)]
    [InlineData(1 << 16)]
    public void Keys_never_seen_are_not_taken_for_ghosts(int stride)
    {
        var ghosts = new GhostTable(Size);
        var hashes = Enumerable.Range(0, 2 * Size)
            .Select(index => KeyHash.CodeOf(new BitsKey<int>(index * stride).Hash(0))).ToList();
        hashes[..Size].ForEach(hash => ghosts.Add(hash, seen: 1, now: 1));

        Assert.InRange(hashes[Size..].Count(hash => ghosts.TryRemove(hash, out _)), 0, Size / 50);
    }
}
