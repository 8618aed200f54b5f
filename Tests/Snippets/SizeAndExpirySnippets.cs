using System.Net;
using Microsoft.Extensions.Time.Testing;

namespace Tests.Snippets;

public sealed class SizeAndExpirySnippets
{
    [Fact]
    public async Task A_rate_expires()
    {
        var rates = new Rates();

        // begin-snippet: size-and-expiry-clock
        var time = new FakeTimeProvider();
        using var isolation = Memo.Isolate(time);

        await rates.Get("EUR");
        time.Advance(TimeSpan.FromMinutes(10));
        await rates.Get("EUR");

        Assert.Equal(2, Memo.For(rates.Get).Stats.Misses);
        // end-snippet
    }

    [Fact]
    public void A_cache_is_retuned()
    {
        var rates = new Rates();

        // begin-snippet: size-and-expiry-retune
        var cache = Memo.For(rates.Get);
        cache.MaxSize = 50;
        cache.ExpireAfter = TimeSpan.FromMinutes(2);
        // end-snippet

        Assert.Equal((50, TimeSpan.FromMinutes(2)), (cache.MaxSize, cache.ExpireAfter));
    }

    [Theory]
    [InlineData(HttpStatusCode.OK, 1)]
    [InlineData(HttpStatusCode.ServiceUnavailable, 0)]
    public async Task A_page_is_kept_as_its_response_says(HttpStatusCode status, int count)
    {
        var time = new FakeTimeProvider();
        using var isolation = Memo.Isolate(time);
        using var http = new HttpClient(new CannedResponse(status, time.GetUtcNow().AddHours(1)));
        var news = new News(http, time);

        await news.Page("https://news.invalid/");

        time.Advance(TimeSpan.FromMinutes(59));
        Assert.Equal(count, Memo.For(news.Page).Stats.Count);
        time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(0, Memo.For(news.Page).Stats.Count);
    }

    private sealed class Rates
    {
        // begin-snippet: size-and-expiry-options
        [Memoize(MaxSize = 1000, ExpireAfter = "10m", RefreshAfter = "1m")]
        public Task<decimal> Get(string currency) => Download(currency);
        // end-snippet

        private static Task<decimal> Download(string currency) => Task.FromResult(currency == "EUR" ? 1.1m : 1m);
    }

    private sealed class News(HttpClient http, TimeProvider time)
    {
        // begin-snippet: size-and-expiry-per-result
        [Memoize(MaxSize = 100, ExpireAfter = "5m")]
        public async Task<string> Page(string url)
        {
            using var response = await http.GetAsync(url);
            if (!response.IsSuccessStatusCode)
            {
                return Memo.DoNotCache("The news is unavailable.");
            }

            if (response.Content.Headers.Expires is { } expires)
            {
                Memo.ExpireIn(expires - time.GetUtcNow());
            }

            return await response.Content.ReadAsStringAsync();
        }
        // end-snippet
    }

    private sealed class CannedResponse(HttpStatusCode status, DateTimeOffset expires) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage(status) { Content = { Headers = { Expires = expires } } });
    }
}
