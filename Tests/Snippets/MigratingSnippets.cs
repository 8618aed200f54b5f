using Microsoft.Extensions.Caching.Memory;

namespace Tests.Snippets;

public sealed class MigratingSnippets : IDisposable
{
    private readonly MemoryCache _cache = new(new MemoryCacheOptions());
    private int _fetches;

    public void Dispose() => _cache.Dispose();

    [Fact]
    public void The_statistics_match_those_of_lru_cache()
    {
        // begin-snippet: migrating-cache-info
        Fib(30);
        var stats = Memo.For(Fib).Stats;  // Hits = 28, Misses = 31, Count = 31
        Memo.For(Fib).Clear();
        // end-snippet

        Assert.Equal(new MemoStats(28, 31, 0, 31), stats);
        Assert.Equal(0, Memo.For(Fib).Stats.Count);
    }

    [Fact]
    public async Task Both_rates_are_fetched_once()
    {
        Assert.Equal(await CachedRateAsync("EUR", "USD"), await CachedRateAsync("EUR", "USD"));
        Assert.Equal(await RateAsync("EUR", "USD"), await RateAsync("EUR", "USD"));
        Assert.Equal(2, _fetches);
    }

    [Fact]
    public void A_memoized_property_is_computed_once_per_object()
    {
        var document = new Document("two words");

        Assert.Equal(["two", "words"], document.Words);
        Assert.Same(document.Words, document.Words);
        Assert.NotSame(document.Words, new Document("two words").Words);
    }

    // begin-snippet: migrating-lru-cache
    [Memoize(MaxSize = 128)]
    private static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    // end-snippet

    // begin-snippet: migrating-memory-cache-before
    private Task<decimal> CachedRateAsync(string from, string to) =>
        _cache.GetOrCreateAsync($"rate:{from}:{to}", entry =>
        {
            entry.AbsoluteExpirationRelativeToNow = TimeSpan.FromHours(1);
            return FetchRateAsync(from, to);
        });
    // end-snippet

    // begin-snippet: migrating-memory-cache-after
    [Memoize(ExpireAfter = "1h", IgnoreThis = true)]
    private Task<decimal> RateAsync(string from, string to) => FetchRateAsync(from, to);
    // end-snippet

    private Task<decimal> FetchRateAsync(string from, string to) => Task.FromResult(from == to ? 1m : ++_fetches);

    // begin-snippet: migrating-lazy
    private sealed class Document(string text)
    {
        [Memoize]
        public IReadOnlyList<string> Words => text.Split(' ');
    }
    // end-snippet
}
