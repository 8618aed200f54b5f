using System.Numerics;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Tests.Storage;

public class IndexTests
{
    private const int Count = 20_000;

    [Fact]
    public void The_stride_that_the_first_multiplier_piles_up_is_spread_by_another()
    {
        // Times the multiplier, these groups give small numbers, which all have the first cell for a home.
        var multiplier = (uint)(KeyHash.Multiplier >> 32) | 1;
        var inverse = (uint)BigInteger.ModPow(multiplier, (1L << 31) - 1, 1L << 32);
        var groups = Enumerable.Range(0, int.MaxValue).Select(product => (uint)product * inverse)
            .Where(group => group <= uint.MaxValue / IndexCursor.GroupSize).Take(Count / 10).ToList();
        Assert.All(groups, group => Assert.InRange(group * multiplier, 0u, 1u << 20));

        Assert.InRange(MeanSteps(groups.Select(group => (int)(group * IndexCursor.GroupSize))), 0, 5);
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
