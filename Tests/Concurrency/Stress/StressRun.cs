using Microsoft.Extensions.Time.Testing;

namespace Tests.Concurrency;

/// <summary>Random operations on one method, from several threads, with a check of every result.</summary>
internal sealed class StressRun(StressTarget target, FakeTimeProvider? clock)
{
    private const int Keys = 1500;
    private const int NegativeKeys = 20;

    // The epoch of the latest invalidation that has returned, for each key and for all of them.
    private readonly long[] _floors = new long[Keys];
    private long _floor;

    public void Work(Random random, int operations)
    {
        for (var done = 0; done < operations; done++)
        {
            var index = random.Next(2) == 0 ? NegativeKeys + random.Next(4) : random.Next(Keys);
            switch (random.Next(2000))
            {
                case 0:
                    Invalidate(ref _floor, Memo.For(target.Method).Clear);
                    break;
                case < 20:
                    Invalidate(ref _floors[index], () => target.Invalidate(index - NegativeKeys));
                    break;
                case < 30:
                    clock?.Advance(TimeSpan.FromMilliseconds(1));
                    Assert.True(Memo.For(target.Method).Stats.Count >= 0);
                    break;
                case var roll:
                    Call(index, fails: roll < 50, cancels: roll is >= 45 and < 70);
                    break;
            }
        }
    }

    private static void Invalidate(ref long floor, Action invalidate)
    {
        var epoch = StressedMethods.NextEpoch();
        invalidate();
        for (var known = Volatile.Read(ref floor); known < epoch; known = Volatile.Read(ref floor))
        {
            Interlocked.CompareExchange(ref floor, epoch, known);
        }
    }

    private void Call(int index, bool fails, bool cancels)
    {
        var key = index - NegativeKeys;
        var floor = Math.Max(Volatile.Read(ref _floor), Volatile.Read(ref _floors[index]));
        using var source = cancels ? new CancellationTokenSource() : null;
        try
        {
            var reading = target.Call(key, fails ? 0 : 1, source);
            if (!reading.IsWhole || reading.Key != key || reading.Epoch < floor)
            {
                Assert.Fail(
                    $"Key {key}, invalidated in epoch {floor}, got key {reading.Key} of epoch {reading.Epoch}, "
                    + (reading.IsWhole ? "whole." : "torn."));
            }
        }
        catch (DivideByZeroException)
        {
            // From this call's run, or from one that it joined.
        }
        catch (OperationCanceledException) when (cancels)
        {
            // Anybody else's cancellation fails the test.
        }
    }
}
