using System.Numerics;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Tests.Storage;

public class IndexTests
{
    private const int Count = 20_000;

    [Fact]
    public void The_stride_that_the_first_multiplier_piles_up_is_spread_by_another() =>
        Assert.InRange(MeanSteps(PilingKeys()), 0, 5);

    [Fact]
    public void So_it_is_when_it_comes_to_an_index_that_has_room_for_it()
    {
        const int JustGrown = (1 << 13) + 1;

        Assert.InRange(MeanSteps(Enumerable.Range(-JustGrown, JustGrown).Concat(PilingKeys())), 0, 5);
    }

    [Fact]
    public void Keys_that_no_multiplier_spreads_do_not_renew_the_index_again_and_again()
    {
        var map = default(EntryMap<BitsKey<int>, int>);
        map.Reset(isRecursive: false);
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var added = 0; added < 1500; added++)
        {
            map.Add(new(7), EntryState.Ready);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 500_000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-3)]
    [InlineData(16)]
    [InlineData(1000)]
    [InlineData(1 << 16)]
    public void Keys_of_any_stride_lie_near_their_homes(int stride)
    {
        var keys = Enumerable.Range(0, Count).Select(index => index * stride).ToList();

        Assert.InRange(MeanSteps(keys), 0, 5);
    }

    [Fact]
    public void No_grid_of_keys_piles_up() => Assert.All(Enumerable.Range(0, 60), grid => Assert.InRange(
        MeanSteps(
            from row in Enumerable.Range(0, 1500)
            from column in Enumerable.Range(0, 20)
            select new KeyPair<BitsKey<int>, BitsKey<int>>(new(row * (grid + 1)), new(column))),
        0,
        1));

    // Times the multiplier, their groups give small numbers, which all have the first cell for a home.
    private static List<int> PilingKeys()
    {
        var multiplier = (uint)(KeyHash.Multiplier >> 32) | 1;
        var inverse = (uint)BigInteger.ModPow(multiplier, (1L << 31) - 1, 1L << 32);
        var groups = Enumerable.Range(0, int.MaxValue).Select(product => (uint)product * inverse)
            .Where(group => group <= uint.MaxValue / IndexCursor.GroupSize).Take(Count / 10).ToList();
        Assert.All(groups, group => Assert.InRange(group * multiplier, 0u, 1u << 20));
        return groups.ConvertAll(group => (int)(group * IndexCursor.GroupSize));
    }

    private static double MeanSteps(IEnumerable<int> keys) => MeanSteps(keys.Select(key => new BitsKey<int>(key)));

    private static double MeanSteps<TKey>(IEnumerable<TKey> keys)
        where TKey : struct, IMemoKey<TKey>
    {
        var map = default(EntryMap<TKey, int>);
        map.Reset(isRecursive: false);
        return keys.Average(key =>
        {
            var slot = (uint)map.Add(key, EntryState.Ready);
            var steps = 0;
            for (var cursor = map.CursorOf(key); cursor.Cell != (cursor.Tag | slot); cursor.Advance())
            {
                steps++;
            }

            return steps;
        });
    }
}
