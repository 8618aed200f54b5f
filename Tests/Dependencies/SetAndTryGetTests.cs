using Microsoft.Extensions.Time.Testing;
using Tests.Concurrency;
using static Tests.Concurrency.Threads;

namespace Tests.Dependencies;

[Collection(nameof(Alone))]
public sealed class SetAndTryGetTests
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);
    private static readonly int[] One = [1];

    private readonly string _tag = Guid.NewGuid().ToString();
    private readonly Gate _gate = new();
    private int _runs;
    private bool _isSlow;

    [Memoize]
    private string? Name => $"run {++_runs}";

    [Fact]
    public async Task A_value_that_is_set_is_served_without_a_run()
    {
        Memo.Set(() => Price(1), 10);
        Memo.Set(() => Name, null);
        Memo.Set(() => PriceAsync(1, default), 20);
        Memo.Set(() => CheapAsync(One), 30);

        Assert.Equal((10, null, 20, 30), (Price(1), Name, await PriceAsync(1, default), await CheapAsync(One)));
        Assert.Equal((0, new MemoStats(Hits: 1, Misses: 0, Evictions: 0, Count: 1)), (_runs, Memo.For(Price).Stats));
    }

    [Fact]
    public async Task TryGet_finds_what_is_stored_and_counts_nothing()
    {
        Assert.False(Memo.TryGet(() => Price(1), out _) || Memo.TryGet(() => CheapAsync(One), out _));
        _ = (Price(1), await PriceAsync(1, default), await CheapAsync(One));
        var stats = Memo.For(Price).Stats;

        Assert.True(Memo.TryGet(() => Price(1), out var price));
        Assert.True(Memo.TryGet(() => PriceAsync(1, default), out var awaited));
        Assert.True(Memo.TryGet(() => CheapAsync(One), out var cheap));
        Assert.False(Memo.TryGet(() => Price(2), out _));

        Assert.Equal((1, 2, 3, 3, stats), (price, awaited, cheap, _runs, Memo.For(Price).Stats));
    }

    [Fact]
    public async Task Set_wins_over_a_load_in_flight_and_TryGet_does_not_wait_for_one()
    {
        var loading = Start(Slow);
        await _gate.Reached;
        Assert.False(Memo.TryGet(() => Slow(), out _));

        Memo.Set(() => Slow(), "set");
        Assert.Equal("set", Slow());
        _gate.Open();

        Assert.Equal(("loaded", "set"), (await loading, Slow()));
        WaitUntilIdle(Slow);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_has_the_given_tags_and_those_of_the_entry_that_it_replaces(bool isGiven)
    {
        Price(1);
        Memo.Set(() => Price(1), 10, _tag + "given");
        Assert.Equal((10, 10), (Price(1), Quote()));

        Memo.InvalidateTag(isGiven ? _tag + "given" : _tag);

        Assert.Equal((2, 2), (Price(1), Quote()));
    }

    [Fact]
    public void A_body_depends_on_what_it_peeks_at_but_not_on_what_it_sets()
    {
        Price(1);
        Assert.Equal((1, 2), (Peeking(), Setting()));

        Memo.InvalidateTag(_tag);

        Assert.Equal((0, 2), (Peeking(), Setting()));
    }

    [Fact]
    public void Set_starts_a_lifetime_and_TryGet_lengthens_none()
    {
        var clock = new FakeTimeProvider();
        using var isolation = Memo.Isolate(clock);
        _ = (Expiring(), Idling());
        clock.Advance(Minute / 2);
        Memo.Set(() => Expiring(), 10);
        Assert.True(Memo.TryGet(() => Idling(), out _));

        clock.Advance(Minute / 2);
        Assert.Equal((10, false), (Expiring(), Memo.TryGet(() => Idling(), out _)));

        clock.Advance(Minute / 2);
        Assert.False(Memo.TryGet(() => Expiring(), out _));
    }

    [Fact]
    public void Neither_spends_a_use()
    {
        Memo.Set(() => UsedTwice(), 10);
        Assert.True(Memo.TryGet(() => UsedTwice(), out _));

        Assert.Equal([10, 10, 1], [UsedTwice(), UsedTwice(), UsedTwice()]);
    }

    [Fact]
    public void The_size_limit_holds()
    {
        Assert.All(Enumerable.Range(0, 9), key => Memo.Set(() => Small(key), key));

        Assert.Equal(2, Memo.For(Small).Stats.Count);
    }

    [Fact]
    public void Copy_keeps_the_entry_from_both_callers()
    {
        List<int> given = [1];
        Memo.Set(() => Copied(), given);
        given.Add(2);
        Assert.True(Memo.TryGet(() => Copied(), out var seen));
        seen.Add(3);

        Assert.Equal([1], Copied());
    }

    [Fact]
    public void A_disabled_flow_reads_nothing_and_only_drops_the_old_value()
    {
        Price(1);
        using (Memo.Disable())
        {
            Assert.False(Memo.TryGet(() => Price(1), out _));
            Memo.Set(() => Price(1), 10);
        }

        Assert.Equal(2, Price(1));
    }

    [Fact]
    public void A_suspended_tag_keeps_the_value_out()
    {
        Price(1);
        using (Memo.SuspendTag(_tag + "given"))
        {
            Memo.Set(() => Price(1), 10, _tag + "given");
            Assert.False(Memo.TryGet(() => Price(1), out _));
        }
    }

    [Fact]
    public void A_value_for_a_member_that_is_built_on_the_scope_stays_in_the_scope()
    {
        using (Memo.BeginScope())
        {
            OnScope();
            Memo.Set(() => OnScope(), 10);
            Assert.Equal((true, 10, 10), (Memo.TryGet(() => OnScope(), out var seen), seen, OnScope()));
        }

        Assert.False(Memo.TryGet(() => OnScope(), out _));
    }

    [Fact]
    public void One_for_a_key_that_all_scopes_share_reaches_them_all()
    {
        using (Memo.BeginScope())
        {
            _ = Mixed(usesScope: true) + Mixed(usesScope: false);
            Memo.Set(() => Mixed(false), 10);
        }

        Assert.Equal(10, Mixed(usesScope: false));
    }

    [Fact]
    public async Task It_wins_over_a_load_that_is_bound_to_the_scope()
    {
        using var scope = Memo.BeginScope();
        Mixed(usesScope: true);
        Memo.Invalidate(() => Mixed(true));
        _isSlow = true;
        var loading = Start(() => Mixed(usesScope: true));
        await _gate.Reached;

        Memo.Set(() => Mixed(true), 10);
        _gate.Open();
        await loading;

        Assert.Equal(10, Mixed(usesScope: true));
    }

    [Fact]
    public async Task Concurrent_sets_keep_the_entrys_tags()
    {
        Price(1);
        await Task.WhenAll(StartMany(2, _ => Enumerable.Range(0, 5000).Count(value =>
        {
            Memo.Set(() => Price(1), -value);
            return true;
        })));

        Memo.InvalidateTag(_tag);

        Assert.Equal(2, Price(1));
    }

    [Fact]
    public void A_clock_that_throws_strands_no_claim()
    {
        var clock = new BreakableClock();
        using var isolation = Memo.Isolate(clock);
        using var scope = Memo.BeginScope();
        Mixed(usesScope: true);
        clock.IsBroken = true;

        Assert.Throws<IOException>(() => Memo.Set(() => Mixed(true), 10));

        Assert.Equal(0, Memo.For(Mixed).FindCache(create: false)!.CountLoads().Loads);
        clock.IsBroken = false;
    }

    [Fact]
    public void Bad_use_names_the_remedy_and_leaves_the_entry()
    {
        var (lazy, half) = (Enumerable.Range(0, 2).Select(n => n), 0);
        Price(1);

        Refused("is not memoized", () => Memo.Set(() => ToString(), ""));
        Refused("the very type", () => Memo.Set<object>(() => Price(1), "ten"));
        Refused("the very type", () => Memo.TryGet<long>(() => Price(1), out _));
        Refused("out parameters", () => Memo.Set(() => TryHalve(2, out half), true));
        Refused("awaiting", () => Memo.Set(() => PriceAsync(1, default), Task.FromResult(1)));
        Refused("not a key", () => Memo.Set(() => CheapAsync(lazy), 1));
        Refused("not a key", () => Memo.TryGet(() => CheapAsync(lazy), out _));
        Refused("cannot be null", () => Memo.Set(() => Price(1), 10, "a", null!));
        Assert.Equal(1, Price(1));

        static void Refused(string text, Action use) =>
            Assert.Contains(text, Assert.ThrowsAny<ArgumentException>(use).Message);
    }

    [Fact]
    public async Task A_reader_never_goes_back_behind_a_value_that_was_set()
    {
        var (set, isOver) = (0, false);
        Memo.Set(() => Small(0), 0);
        var readers = StartMany(2, _ =>
        {
            var isRight = true;
            while (!Volatile.Read(ref isOver))
            {
                isRight &= Volatile.Read(ref set) <= Small(0);
            }

            return isRight;
        });

        for (var value = 1; value <= 2000; value++)
        {
            Memo.Set(() => Small(0), value);
            Volatile.Write(ref set, value);
        }

        Volatile.Write(ref isOver, true);
        Assert.All(await Task.WhenAll(readers), Assert.True);
        Assert.Equal(0, _runs);
    }

    private static List<int> Clone(List<int> list) => [.. list];

    [Memoize]
    private static bool TryHalve(int number, out int half) => (half = number / 2) > 0;

    [Memoize]
    private int Price(int item)
    {
        Memo.DependOnTag(_tag);
        return ++_runs;
    }

    [Memoize]
    private int Quote() => Price(1);

    [Memoize]
    private int Peeking() => Memo.TryGet(() => Price(1), out var price) ? price : 0;

    [Memoize]
    private int Setting()
    {
        Memo.Set(() => Price(2), 5, _tag);
        return ++_runs;
    }

    [Memoize]
    private Task<int> PriceAsync(int item, CancellationToken token) => Task.FromResult(++_runs);

    [Memoize]
    private ValueTask<int> CheapAsync(IEnumerable<int> items) => new(++_runs);

    [Memoize]
    private string Slow() => _gate.Pass("loaded");

    [Memoize(ExpireAfter = "1m")]
    private int Expiring() => ++_runs;

    [Memoize(ExpireAfterIdle = "1m")]
    private int Idling() => ++_runs;

    [Memoize(ExpireAfterUses = 2)]
    private int UsedTwice() => ++_runs;

    [Memoize(MaxSize = 2)]
    private int Small(int key) => -++_runs;

    [Memoize(Copy = nameof(Clone))]
    private List<int> Copied() => [++_runs];

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private int Scoped() => ++_runs;

    [Memoize]
    private int OnScope() => Scoped();

    [Memoize]
    private int Mixed(bool usesScope)
    {
        if (usesScope)
        {
            Memo.ExpireIn(Minute);
        }

        return !usesScope ? 0 : _isSlow ? _gate.Pass(Scoped()) : Scoped();
    }

    private sealed class BreakableClock : FakeTimeProvider
    {
        public bool IsBroken { get; set; }

        public override long GetTimestamp() => IsBroken ? throw new IOException() : base.GetTimestamp();
    }
}
