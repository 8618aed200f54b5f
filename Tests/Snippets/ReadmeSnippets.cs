using System.Globalization;

namespace Tests.Snippets;

public class ReadmeSnippets
{
    [Fact]
    public async Task A_price_is_fetched_once_until_its_tag_is_invalidated()
    {
        using var server = new CountingServer();
        using var http = new HttpClient(server) { BaseAddress = new Uri("http://localhost/") };
        var shop = new Shop(http);

        Assert.Equal(1m, await shop.PriceAsync(7, default));
        Assert.Equal(1m, await shop.PriceAsync(7, default));
        Shop.PricesChanged();
        Assert.Equal(2m, await shop.PriceAsync(7, default));
    }

    // begin-snippet: readme-prices
    public class Shop(HttpClient http)
    {
        [Memoize(MaxSize = 10_000, ExpireAfter = "5m")]
        public async Task<decimal> PriceAsync(int item, CancellationToken token)
        {
            Memo.DependOnTag("prices");
            return decimal.Parse(await http.GetStringAsync($"prices/{item}", token), CultureInfo.InvariantCulture);
        }

        public static void PricesChanged() => Memo.InvalidateTag("prices");
    }
    // end-snippet

    private sealed class CountingServer : HttpMessageHandler
    {
        private int _requests;

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage { Content = new StringContent($"{++_requests}") });
    }
}
