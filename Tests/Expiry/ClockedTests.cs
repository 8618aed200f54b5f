using Microsoft.Extensions.Time.Testing;

namespace Tests.Expiry;

/// <summary>Runs each test in an isolation whose clock moves only when the test moves it.</summary>
public abstract class ClockedTests : IDisposable
{
    private readonly IDisposable _isolation;
    private int _runs;

    protected ClockedTests() => _isolation = Memo.Isolate(Time);

    protected FakeTimeProvider Time { get; } = new();

    protected int Runs => Volatile.Read(ref _runs);

    public void Dispose()
    {
        _isolation.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A body that returns this tells by its result which run a call was served by.</summary>
    protected int NextRun() => Interlocked.Increment(ref _runs);

    protected void Pass(int seconds, int ticks = 0) =>
        Time.Advance(TimeSpan.FromSeconds(seconds) + new TimeSpan(ticks));
}
