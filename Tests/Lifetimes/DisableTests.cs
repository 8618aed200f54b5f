namespace Tests.Lifetimes;

public class DisableTests
{
    [Fact]
    public async Task Bodies_run_uncached_and_leave_the_caches_as_they_were()
    {
        var owner = new Fresh();
        var cached = (Fresh.Static(1), owner.Property, await Fresh.StaticAsync(1));
        using (Memo.Disable())
        {
            Assert.NotSame(cached.Item1, Fresh.Static(1));
            Assert.NotSame(cached.Property, owner.Property);
            Assert.NotSame(cached.Item3, await Fresh.StaticAsync(1));
            Assert.NotSame(Fresh.Static(2), Fresh.Static(2));
            Assert.NotSame(Fresh.Costly(Guid.Empty), Fresh.Costly(Guid.Empty));
        }

        Assert.Equal(new MemoStats(0, 1, 0, 1), Memo.For(Fresh.Static).Stats);
        Assert.Equal(cached, (Fresh.Static(1), owner.Property, await Fresh.StaticAsync(1)));
    }

    [Fact]
    public void Other_flows_still_hit()
    {
        var cached = Fresh.Static(1);
        var other = new Flow();
        using var disabled = Memo.Disable();

        Assert.Same(cached, other.Run(() => Fresh.Static(1)));
    }

    [Fact]
    public void It_stays_in_force_inside_and_after_nested_regions()
    {
        using var disabled = Memo.Disable();
        using (Memo.Isolate())
        {
            Assert.NotSame(Fresh.Static(1), Fresh.Static(1));
        }

        Memo.Disable().Dispose();
        Assert.NotSame(Fresh.Static(1), Fresh.Static(1));
    }

    [Fact]
    public void Invalidation_still_reaches_the_cache()
    {
        var cached = Fresh.Static(1);
        using (Memo.Disable())
        {
            Assert.True(Memo.Invalidate(() => Fresh.Static(1)));
        }

        Assert.NotSame(cached, Fresh.Static(1));
    }

    [Fact]
    public void A_scoped_method_needs_no_scope()
    {
        using var disabled = Memo.Disable();

        Assert.NotSame(Fresh.Scoped(1), Fresh.Scoped(1));
    }
}
