using System.Buffers;
using System.Numerics;

namespace Tests.Snippets;

public class KeysSnippets
{
    [Fact]
    public void The_options_decide_which_calls_share_an_entry()
    {
        var log = new StringWriter { NewLine = ";" };
        var order = new Order(7);

        Assert.Same(Banner("Sale", log), Banner("SALE", TextWriter.Null));
        Assert.Equal("Making Sale;", log.ToString());
        Assert.Same(Render(order), Render(order));
        Assert.NotSame(Render(order), Render(new Order(7)));
        Assert.Same(PoolFor(600), PoolFor(1024));
        Assert.NotSame(PoolFor(600), PoolFor(1025));
    }

    // begin-snippet: keys-options
    [Memoize]
    private static string Banner([KeyComparer(StringComparison.OrdinalIgnoreCase)] string name, [NotKey] TextWriter log)
    {
        log.WriteLine($"Making {name}");
        return $"*** {name.ToUpperInvariant()} ***";
    }

    // One entry for each Order object, although Order.Equals compares only ids.
    [Memoize]
    private static Invoice Render([WeakKey] Order order) => new(order.Id);

    // One buffer pool for each power of two.
    [Memoize(Key = nameof(SizeClass))]
    private static ArrayPool<byte> PoolFor(uint size) => ArrayPool<byte>.Create((int)SizeClass(size), 8);

    private static uint SizeClass(uint size) => BitOperations.RoundUpToPowerOf2(size);
    // end-snippet

    [Fact]
    public void A_class_marked_by_value_counts_by_its_fields()
    {
        var filter = new Filter { Page = 1, Words = { "red" }, TraceId = "a" };
        var first = Search(filter);

        Assert.Same(first, Search(new Filter { Page = 1, Words = { "red" }, TraceId = "b" }));
        filter.Words.Add("shoes");
        Assert.Equal("red shoes, page 1", Search(filter));
    }

    // begin-snippet: keys-by-value
    [ValueKey]
    private sealed class Filter
    {
        public int Page { get; set; }

        public List<string> Words { get; } = [];

        [NotKey]
        public string? TraceId { get; set; }
    }

    [Memoize]
    private static string Search(Filter filter) => $"{string.Join(' ', filter.Words)}, page {filter.Page}";
    // end-snippet

    private sealed record Order(int Id);

    private sealed record Invoice(int OrderId);
}
