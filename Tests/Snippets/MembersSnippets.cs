using System.Globalization;

namespace Tests.Snippets;

public class MembersSnippets
{
    [Fact]
    public void Each_call_counts_with_its_own_coins()
    {
        Assert.Equal(292, Ways([1, 5, 10, 25, 50], 100));
        Assert.Equal(51, Ways([1, 2], 100));
    }

    [Fact]
    public void Setting_the_words_drops_their_entry()
    {
        var page = new Page { Words = ["b", "a"] };
        Assert.Same(page.Words, page.Words);

        page.Words = ["c"];

        Assert.Equal(["c"], page.Words);
    }

    [Fact]
    public void Callers_may_change_their_copy()
    {
        Divisors(6).Clear();

        Assert.Equal([1, 2, 3, 6], Divisors(6));
        Assert.Equal(1, Memo.For(Divisors).Stats.Misses);
    }

    [Fact]
    public void The_out_value_is_replayed()
    {
        Assert.True(TryParsePrice("1.50", out _));
        Assert.True(TryParsePrice("1.50", out var price));

        Assert.Equal((1.50m, 1L), (price, Memo.For(TryParsePrice).Stats.Hits));
    }

    // begin-snippet: members-local-function
    private static long Ways(int[] coins, int total)
    {
        [Memoize]
        long Go(int i, int left) =>
            left == 0 ? 1
            : left < 0 || i == coins.Length ? 0
            : Go(i + 1, left) + Go(i, left - coins[i]);

        return Go(0, total);
    }
    // end-snippet

    // begin-snippet: members-copy
    [Memoize(Copy = nameof(Clone))]
    private static List<int> Divisors(int n) => [.. Enumerable.Range(1, n).Where(d => n % d == 0)];

    private static List<T> Clone<T>(List<T> list) => [.. list];
    // end-snippet

    // begin-snippet: members-out
    [Memoize]
    private static bool TryParsePrice(string text, out decimal price) =>
        decimal.TryParse(text, CultureInfo.InvariantCulture, out price);
    // end-snippet

    // begin-snippet: members-property
    private sealed class Page
    {
        [Memoize]
        public IReadOnlyList<string> Words
        {
            get => [.. field.Order()];
            set;
        } = [];
    }
    // end-snippet
}
