using Tests.Concurrency;
using Tests.Lifetimes;
using Tests.Metrics;
using static Tests.Concurrency.Threads;

namespace Tests.Dependencies;

/// <summary>An invalidation inside an ambient transaction lasts until that ends.</summary>
[Collection(nameof(Alone))]
public sealed class TransactedInvalidationTests
{
    private readonly Row _row = new(1);
    private readonly string _tag = Guid.NewGuid().ToString();
    private readonly Gate _gate = new();
    private int _runs;

    public static TheoryData<string> Ways => ["InvalidateTag", "Invalidate", "Clear", "Clear(instance)", "Set"];

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_rollback_leaves_no_value_behind(string way)
    {
        Stock(0);
        using (Ambient.Begin())
        {
            Write(2, way);
            Assert.Equal((2, 20, 1), (Stock(0), Worth(), Elsewhere(() => Stock(0))));
        }

        Assert.Equal((1, 10), (Stock(0), Worth()));
        AssertIsCachedAgain();
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_reader_before_the_commit_leaves_no_old_value_behind(string way)
    {
        using (var transaction = Ambient.Begin())
        {
            Write(2, way);
            Assert.Equal((1, 10, 2), (Elsewhere(() => Stock(0)), Elsewhere(Worth), Stock(0)));
            transaction.Complete();
        }

        Assert.Equal((2, 20), (Stock(0), Worth()));
        AssertIsCachedAgain();
    }

    [Fact]
    public void So_it_is_for_a_task_and_a_setter()
    {
        using (Ambient.Begin())
        {
            Level = 2;
            Memo.Invalidate(() => StockAsync());
            Assert.Equal((2, 2), (Level, Blocking(StockAsync)));
            Assert.Equal((1, 1), Elsewhere(() => (Level, Blocking(StockAsync))));
        }

        Assert.Equal((1, 1), (Level, Blocking(StockAsync)));

        static int Blocking(Func<Task<int>> call) => call().Result;
    }

    [Fact]
    public void The_members_other_keys_stay_cached()
    {
        using var transaction = Ambient.Begin();
        Write(2, "Invalidate");

        Assert.Equal((1, 1, 1), (Elsewhere(() => Stock(5)), Elsewhere(() => Stock(5)), _runs));
    }

    [Fact]
    public void It_lasts_until_the_last_of_two_transactions_ends()
    {
        using (Ambient.Begin())
        {
            Write(2, "Invalidate");
            Elsewhere(() =>
            {
                using var other = Ambient.Begin();
                Memo.Invalidate(() => Stock(0));
            });
            Assert.Equal(2, Stock(0));
        }

        Assert.Equal(1, Stock(0));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_recursion_still_runs_once_for_each_key_in_any_flow(bool byTag)
    {
        using var transaction = Ambient.Begin();
        Memo.For(Fib).Clear();
        Memo.InvalidateTag(_tag);
        Func<int, long> fib = byTag ? TaggedFib : Fib;

        Assert.Equal((75_025, 26), (fib(25), _runs));
        Assert.Equal((75_025, 52), (Elsewhere(() => fib(25)), _runs));
    }

    [Theory]
    [InlineData("Invalidate")]
    [InlineData("InvalidateTag")]
    [InlineData("InvalidateTag, twice")]
    public async Task One_who_already_waits_does_not_get_the_transactions_own_value(string way)
    {
        Task<int> waiter;
        using (Ambient.Begin())
        {
            var load = Start(Slow);
            await _gate.Reached;
            waiter = StartElsewhere(Slow);
            WaitUntil(Memo.For(Slow).FindCache(create: false)!.HasWaiter);
            Elsewhere(() => Memo.InvalidateTag(way == "InvalidateTag, twice" ? _tag : ""));
            _ = way == "Invalidate" && Memo.Invalidate(() => Slow());
            Memo.InvalidateTag(way == "Invalidate" ? "" : _tag);
            _row.Write(2);
            _gate.Open();
            Assert.Equal(2, await load);
        }

        Assert.Equal(1, await waiter);
    }

    [Fact]
    public async Task A_transaction_on_another_member_does_not_turn_a_waiter_away()
    {
        var load = Start(Slow);
        await _gate.Reached;
        var waiter = Start(Slow);
        WaitUntil(Memo.For(Slow).FindCache(create: false)!.HasWaiter);
        Memo.Invalidate(() => Slow());
        using (Ambient.Begin())
        {
            Memo.Invalidate(() => Stock(0));
        }

        _gate.Open();
        await Task.WhenAll(load, waiter);

        Assert.Equal((1, 1), (Memo.For(Slow).Stats.Misses, Memo.For(Slow).Stats.Hits));
    }

    [Fact]
    public void An_invalidation_after_Complete_is_logged()
    {
        using var log = new LogLines("TransactionScope.Complete()");
        Memoize.Partitions.AmbientTransaction.HasWarnedOfComplete = 0;
        using (var transaction = Ambient.Begin())
        {
            transaction.Complete();
            Memo.InvalidateTag(_tag);
            Memo.InvalidateTag(_tag);
        }

        log.AssertOneWith("Invalidate before Complete()");
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task Readers_never_see_an_uncommitted_value_nor_an_old_one_after_the_commit(string way)
    {
        // Odd values are committed, and even ones rolled back.
        var (committed, isOver) = (1, false);
        var readers = Enumerable.Range(0, 2).Select(_ => StartElsewhere(() =>
        {
            var wrong = new List<int>();
            while (!Volatile.Read(ref isOver))
            {
                var (least, seen) = (Volatile.Read(ref committed), Stock(0));
                wrong.AddRange(seen < least || seen % 2 == 0 ? [seen] : []);
            }

            return wrong;
        })).ToList();

        try
        {
            for (var value = 2; value < 1000; value++)
            {
                using (var transaction = Ambient.Begin())
                {
                    Write(value, way);
                    Assert.Equal(value, Stock(0));
                    if (value % 2 == 1)
                    {
                        transaction.Complete();
                    }
                }

                Volatile.Write(ref committed, value - 1 + (value % 2));
            }
        }
        finally
        {
            Volatile.Write(ref isOver, true);
        }

        Assert.All(await Task.WhenAll(readers), Assert.Empty);
    }

    private void AssertIsCachedAgain()
    {
        var runs = _runs;
        Elsewhere(() => Stock(0));
        Assert.Equal(runs, _runs);
    }

    private void Write(int value, string way)
    {
        _row.Write(value);
        Action invalidate = way switch
        {
            "InvalidateTag" => () => Memo.InvalidateTag(_tag),
            "Invalidate" => () => Memo.Invalidate(() => Stock(0)),
            "Clear" => Memo.For(Stock).Clear,
            "Clear(instance)" => () => Memo.Clear(this),
            _ => () => Memo.Set(() => Stock(0), value),
        };
        invalidate();
    }

    [Memoize]
    private int Level
    {
        get => _row.Read();
        set => _row.Write(value);
    }

    [Memoize]
    private int Stock(int item)
    {
        Interlocked.Increment(ref _runs);
        Memo.DependOnTag(_tag);
        return _row.Read();
    }

    [Memoize]
    private async Task<int> StockAsync()
    {
        await Task.Delay(1).ConfigureAwait(false);
        return _row.Read();
    }

    [Memoize]
    private int Slow()
    {
        Memo.DependOnTag(_tag);
        _gate.Pass();
        return _row.Read();
    }

    [Memoize]
    private int Worth() => 10 * Stock(0);

    [Memoize]
    private long Fib(int n) => ++_runs > 0 && n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Memoize]
    private long TaggedFib(int n)
    {
        Memo.DependOnTag(_tag);
        return ++_runs > 0 && n < 2 ? n : TaggedFib(n - 1) + TaggedFib(n - 2);
    }
}
