using Microsoft.Extensions.Time.Testing;

namespace Tests.Lifetimes;

public class IsolationTests
{
    [Fact]
    public void Every_kind_of_cache_starts_empty_and_is_back_afterwards()
    {
        var owner = new Fresh();
        var captured = new object();
        Func<object>[] calls =
        [
            () => Fresh.Static(1),
            () => Fresh.Generic("a"),
            () => Fresh.Generic(1),
            () => Fresh.Stored(1),
            () => Fresh.Scoped(1),
            () => owner.Instance(1),
            () => owner.Property,
            owner.ScopedInstance,
            [Memoize] () => new[] { captured },
        ];
        using var scope = Memo.BeginScope();
        Assert.All(calls, call =>
        {
            var outside = call();
            using (Memo.Isolate())
            {
                var inside = call();
                Assert.NotSame(outside, inside);
                Assert.Same(inside, call());
            }

            Assert.Same(outside, call());
        });
    }

    [Fact]
    public void A_cache_first_used_inside_is_empty_outside()
    {
        object inside;
        using (Memo.Isolate())
        {
            inside = Fresh.Generic(default(IsolationTests));
        }

        Assert.NotSame(inside, Fresh.Generic(default(IsolationTests)));
    }

    [Fact]
    public async Task It_follows_awaits_tasks_and_threads_and_no_other_flow()
    {
        var before = new Flow();
        using var isolation = Memo.Isolate();
        var inside = await Fresh.StaticAsync(1);

        Assert.Same(inside, await Task.Run(() => Fresh.StaticAsync(1)));
        Assert.Same(inside, await await Task.Factory.StartNew(
            () => Fresh.StaticAsync(1), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Assert.NotSame(inside, await before.Run(() => Fresh.StaticAsync(1)));
    }

    [Fact]
    public async Task Two_hundred_at_once_see_exactly_their_own_entries_and_statistics()
    {
        const int Flows = 200;
        var shared = new Fresh();
        var filled = 0;
        var allFilled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        await Task.WhenAll(Enumerable.Range(1, Flows).Select(size => Task.Run(async () =>
        {
            using var isolation = Memo.Isolate();
            var own = Enumerable.Range(0, size).Select(key => (Fresh.Static(key), shared.Instance(key))).ToList();
            if (Interlocked.Increment(ref filled) == Flows)
            {
                allFilled.SetResult();
            }

            await allFilled.Task;
            Assert.Equal(own, Enumerable.Range(0, size).Select(key => (Fresh.Static(key), shared.Instance(key))));
            Assert.Equal(new MemoStats(size, size, 0, size), Memo.For(Fresh.Static).Stats);
            Assert.Equal(new MemoStats(size, size, 0, size), Memo.For(shared.Instance).Stats);
        })));

        Assert.Equal(default, Memo.For(Fresh.Static).Stats);
    }

    [Fact]
    public void Hits_are_exact_under_contention()
    {
        using var isolation = Memo.Isolate();
        Fresh.Static(1);

        Parallel.For(0, 100_000, _ => Fresh.Static(1));

        Assert.Equal(new MemoStats(100_000, 1, 0, 1), Memo.For(Fresh.Static).Stats);
    }

    [Fact]
    public void Clearing_and_retuning_inside_leave_the_outside_alone()
    {
        var owner = new Fresh();
        var outside = Results();
        using (Memo.Isolate())
        {
            var inside = Results();
            Memo.InvalidateTag(nameof(Tagged));
            Assert.NotSame(inside[0], Tagged());
            Memo.For(Tagged).MaxSize = 1;
            Memo.Invalidate(() => Fresh.Static(1));
            Memo.Clear(owner);
            Fresh.Shared.Clear();
            Memo.ClearAll();
        }

        Assert.Equal(outside, Results());
        Assert.Equal(5, Memo.For(Tagged).MaxSize);

        object[] Results() => [Tagged(), Fresh.Static(1), Fresh.Stored(1), owner.Property];
    }

    [Fact]
    public void A_setter_inside_leaves_no_stale_value_outside()
    {
        var box = new Box();
        Assert.Equal((0, 0), (box.Value, box[1]));
        using (Memo.Isolate())
        {
            Assert.Equal((0, 0), (box.Value, box[1]));
            using (Memo.Isolate())
            {
                (box.Value, box[1]) = (7, 8);
            }

            Assert.Equal((7, 8), (box.Value, box[1]));
        }

        Assert.Equal((7, 8), (box.Value, box[1]));
    }

    [Fact]
    public void IgnoreIsolation_keeps_entries_across_isolations_and_their_ClearAll()
    {
        var key = Guid.NewGuid();
        object first;
        using (Memo.Isolate())
        {
            first = Fresh.Costly(key);
            Memo.ClearAll();
        }

        using var second = Memo.Isolate();
        Assert.Same(first, Fresh.Costly(key));
        Assert.True(Memo.Invalidate(() => Fresh.Costly(key)));
        Assert.NotSame(first, Fresh.Costly(key));
    }

    [Fact]
    public void A_nested_isolation_keeps_the_enclosing_clock()
    {
        var clock = new FakeTimeProvider();
        using var outer = Memo.Isolate(clock);
        using var inner = Memo.Isolate();
        var first = Expiring();
        Assert.Same(first, Expiring());

        clock.Advance(TimeSpan.FromHours(1));

        Assert.NotSame(first, Expiring());
    }

    [Fact]
    public void Work_that_outlives_an_isolation_falls_back_to_the_enclosing_one()
    {
        var enclosing = Fresh.Static(1);
        Flow straggler;
        using (Memo.Isolate())
        {
            straggler = new Flow();
            Assert.NotSame(enclosing, straggler.Run(() => Fresh.Static(1)));
        }

        Assert.Same(enclosing, straggler.Run(() => Fresh.Static(1)));
    }

    [Fact]
    public async Task A_run_that_outlives_its_isolation_is_stored_nowhere()
    {
        var gate = new TaskCompletionSource();
        Task<object> running;
        using (Memo.Isolate())
        {
            running = AfterAsync(gate.Task);
        }

        gate.SetResult();

        Assert.NotSame(await running, await AfterAsync(gate.Task));
    }

    [Fact]
    public void Disposing_twice_or_out_of_order_is_harmless()
    {
        var outside = Fresh.Static(1);
        var outer = Memo.Isolate();
        var inner = Memo.Isolate();
        var inside = Fresh.Static(1);

        outer.Dispose();
        outer.Dispose();
        Assert.Same(inside, Fresh.Static(1));
        inner.Dispose();
        Assert.Same(outside, Fresh.Static(1));

        using var later = Memo.Isolate();
        inner.Dispose();
        Assert.NotSame(outside, Fresh.Static(1));
    }

    [Memoize(MaxSize = 5)]
    private static object Tagged()
    {
        Memo.DependOnTag(nameof(Tagged));
        return new();
    }

    [Memoize(ExpireAfter = "1h")]
    private static object Expiring() => new();

    [Memoize]
    private static async Task<object> AfterAsync([NotKey] Task gate)
    {
        await gate;
        return new();
    }

    private sealed class Box
    {
        private readonly int[] _items = new int[2];

        [Memoize]
        public int Value
        {
            get => _items[0];
            set => _items[0] = value;
        }

        [Memoize]
        public int this[int index]
        {
            get => _items[index];
            set => _items[index] = value;
        }
    }
}
