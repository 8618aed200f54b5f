using System.Transactions;

namespace Tests.Snippets;

public class LifetimesSnippets
{
    [Fact]
    public void Each_purse_is_a_new_problem()
    {
        var purse = new Purse { Coins = [1, 5, 10, 25, 50] };
        Assert.Equal(292, purse.Ways(100, 0));

        purse.Coins = [25, 50];
        Assert.Equal(3, purse.Ways(100, 0));
    }

    [Fact]
    public void A_rolled_back_balance_is_not_seen_again()
    {
        // begin-snippet: lifetimes-transaction-use
        using (new TransactionScope())
        {
            Ledger.Balances["ada"] = 100;
            Assert.Equal(100, Ledger.Balances["ada"]);
        } // rolled back

        using (new TransactionScope())
        {
            Assert.Empty(Ledger.Balances);
        }
        // end-snippet
    }

    [Fact]
    public void Reports_share_a_store()
    {
        // begin-snippet: lifetimes-store-use
        var store = new MemoStore();
        var heading = new Report(store).Heading("sales");
        Assert.Same(heading, new Report(store).Heading("sales"));

        store.Clear();
        Assert.NotSame(heading, new Report(store).Heading("sales"));
        // end-snippet
    }

    private static class Ledger
    {
        // begin-snippet: lifetimes-transaction
        [Memoize(Lifetime = MemoLifetime.Transaction)]
        public static Dictionary<string, decimal> Balances => new();
        // end-snippet
    }

    // begin-snippet: lifetimes-call
    private sealed class Purse
    {
        public int[] Coins { get; set; } = [];

        // Coins is not in the key, and may change between two problems.
        [Memoize(Lifetime = MemoLifetime.Call)]
        public long Ways(int amount, int from) =>
            amount == 0 ? 1
            : amount < 0 || from == Coins.Length ? 0
            : Ways(amount - Coins[from], from) + Ways(amount, from + 1);
    }
    // end-snippet

    // begin-snippet: lifetimes-store
    private sealed class Report(MemoStore store)
    {
        private readonly MemoStore _store = store;

        [Memoize(Store = nameof(_store), IgnoreThis = true)]
        public string Heading(string topic) => topic.ToUpperInvariant();
    }
    // end-snippet
}
