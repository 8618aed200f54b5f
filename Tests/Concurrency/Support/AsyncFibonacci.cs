namespace Tests.Concurrency;

internal sealed class AsyncFibonacci(Func<int, Task> pause)
{
    private int _runs;

    public int Runs => _runs;

    [Memoize(MaxWait = "1h")]
    public async Task<long> Of(int n)
    {
        Interlocked.Increment(ref _runs);
        await pause(n).ConfigureAwait(false);
        if (n < 2)
        {
            return n;
        }

        var halves = await Task.WhenAll(Of(n - 1), Of(n - 2)).ConfigureAwait(false);
        return unchecked(halves[0] + halves[1]);
    }
}
