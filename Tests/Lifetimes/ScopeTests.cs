namespace Tests.Lifetimes;

public class ScopeTests
{
    [Fact]
    public void Entries_belong_to_the_innermost_scope()
    {
        using var outer = Memo.BeginScope();
        var first = Fresh.Scoped(1);
        using (Memo.BeginScope())
        {
            Assert.NotSame(first, Fresh.Scoped(1));
            Assert.Same(Fresh.Scoped(1), Fresh.Scoped(1));
        }

        Assert.Same(first, Fresh.Scoped(1));
        Assert.Equal(new MemoStats(1, 1, 0, 1), Memo.For(Fresh.Scoped).Stats);
    }

    [Fact]
    public void Outside_a_scope_the_call_throws_and_says_what_to_write()
    {
        Memo.BeginScope().Dispose();

        var error = Assert.Throws<InvalidOperationException>(() => Fresh.Scoped(1));

        Assert.Contains("Fresh.Scoped", error.Message);
        Assert.Contains("Memo.BeginScope()", error.Message);
    }

    [Fact]
    public async Task An_async_call_throws_too()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => AfterAsync(Task.CompletedTask));

        Assert.Contains("Memo.BeginScope()", error.Message);
    }

    [Fact]
    public void Outside_a_scope_there_is_nothing_to_see_or_drop()
    {
        Memo.For(Fresh.Scoped).Clear();

        Assert.Equal(default, Memo.For(Fresh.Scoped).Stats);
        Assert.False(Memo.Invalidate(() => Fresh.Scoped(1)));
    }

    [Fact]
    public void Each_instance_has_its_own_entries_unless_IgnoreThis()
    {
        Fresh first = new(), second = new();
        using var scope = Memo.BeginScope();

        Assert.Same(first.ScopedInstance(), first.ScopedInstance());
        Assert.NotSame(first.ScopedInstance(), second.ScopedInstance());
        Assert.Same(first.ScopedForAll(), second.ScopedForAll());
    }

    [Fact]
    public async Task Callers_in_one_scope_share_a_run_and_other_scopes_do_not_wait_for_it()
    {
        var gate = new TaskCompletionSource();
        using var scope = Memo.BeginScope();
        var first = AfterAsync(gate.Task);
        var second = AfterAsync(Task.CompletedTask);
        using (Memo.BeginScope())
        {
            Assert.True(AfterAsync(Task.CompletedTask).IsCompletedSuccessfully);
        }

        gate.SetResult();

        Assert.Same(await first, await second);
    }

    [Fact]
    public void Work_that_outlives_its_scope_runs_uncached_and_not_in_the_outer_scope()
    {
        using var outer = Memo.BeginScope();
        Flow straggler;
        using (Memo.BeginScope())
        {
            straggler = new Flow();
        }

        Assert.NotSame(straggler.Run(() => Fresh.Scoped(1)), straggler.Run(() => Fresh.Scoped(1)));
    }

    [Fact]
    public void Such_work_still_runs_uncached_after_a_scope_of_its_own()
    {
        Flow straggler;
        using (Memo.BeginScope())
        {
            straggler = new Flow();
        }

        var (first, second) = straggler.Run(() =>
        {
            Memo.BeginScope().Dispose();
            return (Fresh.Scoped(1), Fresh.Scoped(1));
        });

        Assert.NotSame(first, second);
    }

    [Fact]
    public void Disposing_twice_or_out_of_order_is_harmless()
    {
        using var outermost = Memo.BeginScope();
        var outside = Fresh.Scoped(1);
        var outer = Memo.BeginScope();
        var inner = Memo.BeginScope();
        var inside = Fresh.Scoped(1);

        outer.Dispose();
        outer.Dispose();
        Assert.Same(inside, Fresh.Scoped(1));

        inner.Dispose();
        inner.Dispose();
        Assert.Same(outside, Fresh.Scoped(1));
    }

    [Fact]
    public void MaxSize_and_retuning_are_per_scope()
    {
        var cache = Memo.For(Bounded);
        using var outer = Memo.BeginScope();
        cache.MaxSize = 1;
        using (Memo.BeginScope())
        {
            Assert.Equal([1, 2, 3], [Bounded(1), Bounded(2), Bounded(3)]);
            Assert.Equal((2, 2), (cache.MaxSize, cache.Stats.Count));
        }

        Assert.Equal((1, 0), (cache.MaxSize, cache.Stats.Count));
    }

    [Fact]
    public void ClearAll_reaches_the_scopes_of_other_flows()
    {
        var outside = new Flow();
        using var scope = Memo.BeginScope();
        var first = Fresh.Scoped(1);

        outside.Run(() =>
        {
            Memo.ClearAll();
            return 0;
        });

        Assert.NotSame(first, Fresh.Scoped(1));
    }

    [Memoize(Lifetime = MemoLifetime.Scope, MaxSize = 2)]
    private static int Bounded(int key) => key;

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private static async Task<object> AfterAsync([NotKey] Task gate)
    {
        await gate;
        return new();
    }
}
