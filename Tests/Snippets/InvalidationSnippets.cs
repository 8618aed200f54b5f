using Tests.Files;

namespace Tests.Snippets;

public sealed class InvalidationSnippets
{
    [Fact]
    public void One_call_is_invalidated()
    {
        var shop = new Shop();
        _ = shop.Quote(7) + shop.Quote(7, 2);

        // begin-snippet: invalidation-call
        Memo.Invalidate(() => shop.Quote(7)); // drops Quote(7, 1), where 1 is the default, and leaves Quote(7, 2)
        // end-snippet

        Assert.False(Memo.Invalidate(() => shop.Quote(7, 1)));
        Assert.True(Memo.Invalidate(() => shop.Quote(7, 2)));
    }

    [Fact]
    public void A_new_price_reaches_the_quote()
    {
        var shop = new Shop();
        Assert.Equal(20, shop.Quote(7, 2));

        shop.SetPrice(7, 11);

        Assert.Equal(22, shop.Quote(7, 2));
    }

    [Fact]
    public void A_price_is_set_and_peeked_at()
    {
        var shop = new Shop();

        // begin-snippet: invalidation-set
        Memo.Set(() => shop.Price(7), 12m, "product:7");
        var isCached = Memo.TryGet(() => shop.Price(7), out var price); // true, and 12
        // end-snippet

        Assert.Equal((true, 12, 12), (isCached, price, shop.Price(7)));
    }

    [Fact]
    public void A_price_that_is_rolled_back_is_not_kept()
    {
        var shop = new Shop();

        // begin-snippet: invalidation-suspend
        using (Memo.SuspendTag("product:7"))
        {
            WriteReadAndRollBack(shop);
        }
        // end-snippet

        Assert.Equal(10, shop.Price(7));

        static void WriteReadAndRollBack(Shop shop)
        {
            shop.Prices[7] = 11;
            Assert.Equal(11, shop.Price(7));
            shop.Prices[7] = 10;
        }
    }

    [Fact]
    public void A_writer_drops_its_entry()
    {
        var stock = new Stock();
        Assert.Equal(0, stock.Count("tea"));

        stock.Deliver("tea", 3);
        Assert.Equal(3, stock.Count("tea"));

        stock.Empty();
        Assert.Equal(0, stock.Count("tea"));
    }

    [Fact]
    public void A_template_follows_its_file()
    {
        using var folder = new TemporaryFolder();

        Assert.Equal("one", Template(folder.Write("page", "one")));
        Assert.Equal("two", Template(folder.Write("page", "two")));
    }

    // begin-snippet: invalidation-file
    [Memoize(MaxSize = 100)]
    private static string Template(string path)
    {
        Memo.DependOnFile(path);
        return File.ReadAllText(path);
    }
    // end-snippet

    private sealed class Stock
    {
        private readonly Dictionary<string, int> _counts = [];

        // begin-snippet: invalidation-writers
        [Memoize]
        public int Count(string item) => _counts.GetValueOrDefault(item);

        [Invalidates(nameof(Count))]
        public void Deliver(string item, int amount) => _counts[item] = Count(item) + amount;

        [Invalidates(nameof(Count), All = true)]
        public void Empty() => _counts.Clear();
        // end-snippet
    }

    private sealed class Shop
    {
        private readonly Dictionary<int, decimal> _prices = new() { [7] = 10 };

        public Dictionary<int, decimal> Prices => _prices;

        // begin-snippet: invalidation-tags
        [Memoize]
        public decimal Price(int product)
        {
            Memo.DependOnTag($"product:{product}");
            return _prices[product];
        }

        [Memoize]
        public decimal Quote(int product, int quantity = 1) => Price(product) * quantity;

        public void SetPrice(int product, decimal price)
        {
            _prices[product] = price;
            Memo.InvalidateTag($"product:{product}"); // drops the price, and every quote built on it
        }
        // end-snippet
    }
}
