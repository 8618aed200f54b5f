using System.Numerics;
using Memoize.CompilerServices;
using Memoize.Keys;
using Cells = Memoize.Tables.FlatArray<Memoize.CompilerServices.BitsKey<int>, int>;

namespace Tests.Tables;

public class FlatArrayTests
{
    private const int Count = 20_000;

    [Fact]
    public void The_stride_that_the_first_multiplier_piles_up_is_spread_by_another()
    {
        // Times this inverse, the multiplier gives 0, 1, 2 and so on, which all have the first cell for a home.
        var inverse = (int)(uint)BigInteger.ModPow(KeyHash.OfOnly(1), (1L << 31) - 1, 1L << 32);
        Assert.Equal(7u, KeyHash.OfOnly((uint)(7 * inverse)));

        Assert.InRange(MeanDisplacement(inverse), 0, 5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-3)]
    [InlineData(1000)]
    [InlineData(1 << 16)]
    public void Keys_of_any_stride_lie_near_their_homes(int stride) => Assert.InRange(MeanDisplacement(stride), 0, 5);

    private static double MeanDisplacement(int stride)
    {
        var cells = new Cells(Cells.Empty);
        long passed = 0;
        for (var count = 0; count < Count; count++)
        {
            cells = count < cells.Capacity ? cells : new Cells(cells.Grown(count));
            passed += cells.Place(new() { Tag = 1, Key = new BitsKey<int>(count * stride) });
        }

        return (double)passed / Count;
    }
}
