using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>A thread with an interrupt pending throws from any monitor that it has to wait for.</summary>
[Collection(nameof(Alone))]
public sealed class InterruptTests
{
    private const int Callers = 8;
    private const int Calls = 100_000;
    private const int Keys = 1000;

    private readonly object _owner = new();

    [Fact]
    public async Task Interrupted_callers_leave_no_key_stuck()
    {
        await Task.WhenAll(Enumerable.Range(0, Callers).Select(seed => Start(() => CallWhileInterrupted(seed))));

        var keys = Enumerable.Range(0, Keys).ToList();
        Assert.Equal(keys, await Start(() => keys.ConvertAll(key => Find(_owner, key))));
    }

    private int CallWhileInterrupted(int seed)
    {
        var random = new Random(seed);
        for (var call = 0; call < Calls; call++)
        {
            try
            {
                Thread.CurrentThread.Interrupt();
                _ = Find(_owner, random.Next(Keys));
            }
            catch (ThreadInterruptedException)
            {
                // The call had to wait for another.
            }
        }

        _ = Record.Exception(() => Thread.Sleep(0));
        return seed;
    }

    [Memoize(MaxSize = 8, MaxWait = "1s")]
    private int Find([WeakKey] object owner, int key) => key;
}
