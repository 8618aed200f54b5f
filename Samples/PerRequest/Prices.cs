using Memoize;

namespace PerRequest;

/// <summary>One instance serves all requests. The scope keeps their entries apart.</summary>
internal sealed class Prices(IRateFeed feed)
{
    // begin-snippet: lifetimes-scope-method
    [Memoize(Lifetime = MemoLifetime.Scope)]
    public Task<decimal?> RateAsync(string currency, CancellationToken token) => feed.ReadAsync(currency, token);
    // end-snippet

    public async Task<decimal?> ConvertAsync(decimal dollars, string currency, CancellationToken token) =>
        await RateAsync(currency, token) is { } rate ? Math.Round(dollars * rate, 2) : null;
}
