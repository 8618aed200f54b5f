namespace Tests.Concurrency;

public sealed class ComparerSafetyTests
{
    [Fact]
    public void A_comparer_is_never_shown_a_free_slot()
    {
        Assert.Equal(1, Truncate(new(3, 2)));
        Assert.True(Memo.Invalidate(() => Truncate(new Fraction(3, 2))));

        Assert.Equal(1, Truncate(new(3, 2)));
    }

    [Memoize]
    private int Truncate([KeyComparer(typeof(ByQuotient))] Fraction value) => value.Above / value.Below;

    private readonly record struct Fraction(int Above, int Below);

    private sealed class ByQuotient : IEqualityComparer<Fraction>
    {
        public bool Equals(Fraction x, Fraction y) => x.Above / x.Below == y.Above / y.Below;

        public int GetHashCode(Fraction obj) => 0;
    }
}
