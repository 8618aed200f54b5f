using System.Globalization;
using Memoize.CompilerServices;
using Microsoft.Extensions.Time.Testing;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary><c>MEMOIZE_STRESS_ROUNDS</c> makes these longer, and <c>MEMOIZE_STRESS_SEED</c> varies them.</summary>
[Collection(nameof(Alone))]
public sealed class StressTests
{
    private const int Workers = 4;
    private const int Operations = 15_000;

    public static IEnumerable<object[]> Cases =>
        from method in StressTarget.SelfContained.Concat(StressTarget.CallingOut)
        from isIsolated in (bool[])[false, true]
        select new object[] { method, isIsolated };

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task No_value_is_torn_foreign_or_stale_and_no_waiter_is_stuck(string method, bool isIsolated)
    {
        var clock = isIsolated ? new FakeTimeProvider() : null;
        using var isolation = isIsolated ? Memo.Isolate(clock) : null;
        var target = StressTarget.Named(method);
        var run = new StressRun(target, clock);

        await InRounds(random => run.Work(random, Operations));

        WaitUntilIdle(target.Method);
        var cache = Memo.For(target.Method);
        Assert.InRange(cache.Stats.Count, 0, cache.MaxSize ?? int.MaxValue);
        Assert.Equal(
            StressTarget.SelfContained.Contains(method),
            cache.FindCache(false)!.Member.Has(MethodTraits.SelfContained));
        cache.Clear();
    }

    [Fact]
    public async Task Pure_recursions_stay_right_while_others_clear_them()
    {
        await InRounds(random =>
        {
            for (var done = 0; done < Operations / 30; done++)
            {
                var (n, k) = (random.Next(3, 60), random.Next(200));
                Assert.Equal(n * (n - 1L) * (n - 2) / 6, Choose(n, 3));
                Assert.Equal(k * (k + 1L) / 2, Triangle(k));
                if (random.Next(20) == 0)
                {
                    Memo.For(Choose).Clear();
                    Memo.For(Triangle).Clear();
                }
            }
        });

        WaitUntilIdle(Choose);
        WaitUntilIdle(Triangle);
    }

    [Memoize(MaxWait = "1h")]
    private static long Choose(int n, int k) => k == 0 || k == n ? 1 : Choose(n - 1, k - 1) + Choose(n - 1, k);

    [Memoize(MaxWait = "1h")]
    private static long Triangle(int n) => n == 0 ? 0 : Triangle(n - 1) + n;

    private static async Task InRounds(Action<Random> work)
    {
        var firstSeed = Setting("MEMOIZE_STRESS_SEED");
        foreach (var seed in Enumerable.Range(firstSeed, Setting("MEMOIZE_STRESS_ROUNDS")))
        {
            using var start = new Barrier(Workers);
            var errors = await Task.WhenAll(StartMany(Workers, worker => Record.Exception(() =>
            {
                start.SignalAndWait();
                work(new Random((seed * Workers) + worker));
            })));

            Assert.True(errors.All(error => error is null), $"Seed {seed}: {string.Concat<Exception?>(errors)}");
        }
    }

    private static int Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : 1;
}
