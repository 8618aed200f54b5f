using System.Numerics;

namespace Tests.Snippets;

public sealed class ConcurrencySnippets
{
    private readonly TaskCompletionSource<decimal> _reply = new();

    [Fact]
    public async Task Callers_share_a_run_and_cancel_alone()
    {
        using var impatient = new CancellationTokenSource();

        // begin-snippet: concurrency-callers
        var first = RateAsync("EUR", impatient.Token);          // starts the body
        var second = RateAsync("EUR", CancellationToken.None);  // joins that load
        await impatient.CancelAsync();                          // cancels first; second still gets the rate
        // end-snippet

        _reply.SetResult(1.1m);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.Equal(1.1m, await second);
    }

    [Fact]
    public void A_recursion_grows_its_stack() => Assert.Equal(200_010_000, Triangle(20_000));

    [Fact]
    public void An_endless_sequence_is_replayed()
    {
        Assert.Equal(81, Powers(3).ElementAt(4));
        Assert.Equal(9, Powers(3).ElementAt(2));
        Assert.Equal(1, Memo.For(Powers).Stats.Hits);
    }

    // begin-snippet: concurrency-grow-stack
    [Memoize(GrowStack = true)]
    private static long Triangle(int n) => n == 0 ? 0 : Triangle(n - 1) + n;
    // end-snippet

    // begin-snippet: concurrency-sequence
    [Memoize]
    private static IEnumerable<BigInteger> Powers(int factor)
    {
        for (BigInteger power = 1; ; power *= factor)
        {
            yield return power;
        }
    }
    // end-snippet

    // begin-snippet: concurrency-async
    [Memoize(ExpireAfter = "1m", MaxWait = "5s")]
    private async Task<decimal> RateAsync(string currency, CancellationToken token) =>
        await FetchRateAsync(currency, token);
    // end-snippet

    private Task<decimal> FetchRateAsync(string currency, CancellationToken token) =>
        currency == "EUR" ? _reply.Task.WaitAsync(token) : Task.FromResult(1m);
}
