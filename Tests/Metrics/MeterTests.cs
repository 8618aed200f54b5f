using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Tests.Lifetimes;

namespace Tests.Metrics;

/// <summary>The meter's counts last as long as the process, so each test has a method of its own.</summary>
[Collection(nameof(OutsideIsolation))]
public sealed class MeterTests
{
    [Fact]
    public void Hits_misses_evictions_and_entries_are_reported_per_method()
    {
        _ = Bounded(1) + Bounded(2) + Bounded(3) + Bounded(3) + Bounded(3) + Bounded(2) + Bounded(2);

        Assert.Equal(new MemoStats(Hits: 4, Misses: 3, Evictions: 1, Count: 2), Readings.StatsOf(nameof(Bounded)));
    }

    [Fact]
    public void The_instruments_are_observable_and_tagged_with_the_method_alone()
    {
        _ = Secret("password");

        var readings = Readings.Of(nameof(Secret));

        Assert.Equal(3, readings.Count(reading => reading.Instrument is ObservableCounter<long>));
        Assert.Equal(1, readings.Count(reading => reading.Instrument is ObservableUpDownCounter<long>));
        Assert.All(readings, reading => Assert.Equal("memoize.method", Assert.Single(reading.Tags).Key));
    }

    [Fact]
    public void Clearing_empties_the_entries_and_leaves_the_counters()
    {
        Repeat(1000, () => Cleared(1));
        Memo.For(Cleared).Clear();
        Assert.Equal(new MemoStats(999, 1, 0, 0), Readings.StatsOf(nameof(Cleared)));

        Repeat(1000, () => Cleared(1));
        Memo.ClearAll();
        Assert.Equal(new MemoStats(1998, 2, 0, 0), Readings.StatsOf(nameof(Cleared)));
    }

    [Fact]
    public void The_counts_of_collected_instances_remain()
    {
        UseInstances();
        GC.Collect();
        UseInstances();
        GC.Collect();

        Assert.Equal(new MemoStats(40 * 299, 40, 0, 0), Readings.StatsOf("Shop.Total"));
    }

    [Fact]
    public void The_counts_of_ended_scopes_remain()
    {
        using (Memo.BeginScope())
        {
            Repeat(3, Scoped);
            Assert.Equal(new MemoStats(2, 1, 0, 1), Readings.StatsOf(nameof(Scoped)));
        }

        Assert.Equal(new MemoStats(2, 1, 0, 0), Readings.StatsOf(nameof(Scoped)));
    }

    [Fact]
    public void A_recursion_with_a_lifetime_of_one_call_is_counted()
    {
        Assert.Equal(55, Fib(10));

        Assert.Equal(new MemoStats(8, 11, 0, 0), Readings.StatsOf(nameof(Fib)));
    }

    [Fact]
    public void A_local_function_s_cache_counts_from_33_entries_until_it_is_cleared()
    {
        var step = 1;
        static long Entries() => Readings.Take().Single(reading => reading.Instrument.Name == "memoize.entries"
            && $"{reading.Tags[0].Value}".Contains(nameof(Staircase), StringComparison.Ordinal)).Value;

        Assert.Equal((31, 0), (Staircase(31), Entries()));
        Assert.Equal((32, 33), (Staircase(32), Entries()));
        Memo.ClearAll();
        Assert.Equal(0, Entries());
        Assert.Equal((40, 41), (Staircase(40), Entries()));
        Assert.Equal(40, Staircase(40));

        [Memoize]
        int Staircase(int n) => n == 0 ? 0 : step + Staircase(n - 1);
    }

    [Fact]
    public void Overloads_and_instantiations_add_up_to_one_series()
    {
        _ = Many(1) + Many("a") + Many("a") + Many(1, 2);

        Assert.Equal(new MemoStats(1, 3, 0, 3), Readings.StatsOf(nameof(Many)));
    }

    [Fact]
    public void Isolations_are_not_counted_and_do_not_hide_the_process()
    {
        _ = Isolated(1);
        using var isolation = Memo.Isolate();
        Repeat(3, () => Isolated(2) + Isolated(3));

        Assert.Equal(new MemoStats(0, 1, 0, 1), Readings.StatsOf(nameof(Isolated)));
    }

    [Fact]
    public void A_recursion_with_a_lifetime_of_one_call_is_not_counted_in_an_isolation()
    {
        using var isolation = Memo.Isolate();
        Assert.Equal(55, IsolatedFib(10));

        Assert.Equal(default, Readings.StatsOf(nameof(IsolatedFib)));
    }

    [Fact]
    public void A_closure_on_the_stack_that_fails_and_fills_again_has_its_entries_counted_once()
    {
        const int Depth = 100;
        var attempts = 0;
        try
        {
            Descend(Depth);
        }
        catch (InvalidOperationException)
        {
            Descend(Depth);
        }

        var entries = Readings.Take().Single(reading => reading.Instrument.Name == "memoize.entries"
            && reading.Tags[0].Value is string name && name.Contains(nameof(Descend), StringComparison.Ordinal)
            && name.Contains(nameof(MeterTests), StringComparison.Ordinal));
        Assert.Equal(Depth, Descend(Depth));
        Assert.Equal(Depth + 1, entries.Value);

        [Memoize]
        int Descend(int n) => n > 0 ? Descend(n - 1) + 1 : attempts++ > 0 ? 0 : throw new InvalidOperationException();
    }

    [Fact]
    public async Task Tasks_are_counted()
    {
        _ = await Later(1) + await Later(1);

        Assert.Equal(new MemoStats(1, 1, 0, 1), Readings.StatsOf(nameof(Later)));
    }

    [Fact]
    public async Task Counters_only_rise_while_threads_hit_and_clear()
    {
        _ = Contended(0);
        var work = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Repeat(20, () =>
        {
            Repeat(2000, () => Contended(1));
            Memo.For(Contended).Clear();
            return 0;
        }))));

        var history = Enumerable.Range(0, 10).Select(_ => Readings.StatsOf(nameof(Contended))).ToList();
        await work;
        history.Add(Readings.StatsOf(nameof(Contended)));

        Assert.Equal(history.Select(stats => stats.Hits).Order(), history.Select(stats => stats.Hits));
        Assert.Equal(history.Select(stats => stats.Misses).Order(), history.Select(stats => stats.Misses));
        Assert.InRange(history[^1].Hits, 1, 3 * 20 * 2000);
    }

    private static void Repeat(int times, Func<int> call)
    {
        for (var time = 0; time < times; time++)
        {
            call();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void UseInstances()
    {
        foreach (var shop in Enumerable.Range(0, 20).Select(_ => new Shop()))
        {
            Repeat(300, () => shop.Total);
        }
    }

    [Memoize(MaxSize = 2)]
    private static int Bounded(int n) => n;

    [Memoize]
    private static int Secret(string text) => text.Length;

    [Memoize]
    private static int Cleared(int n) => n;

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private static int Scoped() => 1;

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static int IsolatedFib(int n) => n < 2 ? n : IsolatedFib(n - 1) + IsolatedFib(n - 2);

    [Memoize]
    private static int Many<T>(T value) => 1;

    [Memoize]
    private static int Many(int first, int second) => first + second;

    [Memoize]
    private static int Isolated(int n) => n;

    [Memoize]
    private static Task<int> Later(int n) => Task.FromResult(n);

    [Memoize]
    private static int Contended(int n) => n;

    private sealed class Shop
    {
        [Memoize]
        public int Total => 1;
    }
}
