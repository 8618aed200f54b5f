using Tests.Expiry;

namespace Tests.Dependencies;

public sealed class TagTests : ClockedTests
{
    [Fact]
    public void A_tag_drops_the_results_that_named_it_and_no_others()
    {
        _ = Tagged("a") + Tagged("b") + Tagged("b", "a") + Tagged("A");

        Memo.InvalidateTag("a");

        Assert.Equal(new MemoStats(Hits: 0, Misses: 4, Evictions: 0, Count: 2), Memo.For(Tagged).Stats);
        Assert.Equal((5, 2, 6, 4), (Tagged("a"), Tagged("b"), Tagged("b", "a"), Tagged("A")));
    }

    [Fact]
    public void A_tag_works_again_after_each_invalidation()
    {
        for (var run = 1; run <= 3; run++)
        {
            Memo.InvalidateTag("a");
            Assert.Equal((run, run), (Tagged("a"), Tagged("a")));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Tags_pass_upward_through_misses_and_hits(bool isHit)
    {
        _ = isHit ? Tagged("a", "b") : 0;
        int Twice() => Outer(2, () => Outer(1, () => Tagged("a", "b")));
        Assert.Equal((1, 1), (Twice(), Twice()));

        Memo.InvalidateTag("b");

        Assert.Equal(2, Twice());
    }

    [Fact]
    public void Tags_do_not_pass_downward_or_sideways()
    {
        Outer(0, () => Depend("outer") + Tagged("a") + Tagged("b"));

        Memo.InvalidateTag("outer");
        Memo.InvalidateTag("a");

        Assert.Equal(3, Tagged("b"));
    }

    [Fact]
    public void A_tag_outlasts_the_entry_that_passed_it_up()
    {
        Outer(0, () => Tagged("a", "b"));
        Memo.For(Tagged).Clear();
        GC.Collect();

        Memo.InvalidateTag("a");

        Assert.Equal(0, Memo.For(Outer).Stats.Count);
    }

    [Fact]
    public void A_call_that_failed_or_was_not_cached_passes_its_tags_up()
    {
        Outer(1, () => Record.Exception(() => Outer(2, () => Depend("a") / Array.Empty<int>().Length))!.HResult);
        Outer(3, () => Outer(4, () => Memo.DoNotCache(Depend("a"))));
        Assert.Equal(2, Memo.For(Outer).Stats.Count);

        Memo.InvalidateTag("a");

        Assert.Equal(0, Memo.For(Outer).Stats.Count);
    }

    [Fact]
    public void A_call_under_Disable_passes_its_tags_up() => AssertPassedUpFrom(Memo.Disable);

    [Fact]
    public void A_call_in_an_inner_isolation_passes_its_tags_up() => AssertPassedUpFrom(() => Memo.Isolate());

    [Fact]
    public void An_inner_isolation_has_tags_of_its_own()
    {
        Tagged("a");

        using (Memo.Isolate())
        {
            Memo.InvalidateTag("a");
        }

        Assert.Equal(1, Tagged("a"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Tags_pass_upward_across_awaits_and_threads(bool isHit)
    {
        _ = isHit ? await TaggedAsync("a") + await TaggedAsync("b") : 0;
        Assert.Equal((3, 3), (await Both(), await Both()));

        Memo.InvalidateTag("b");

        Assert.Equal(0, Memo.For(Both).Stats.Count);
        Assert.Equal(1, Memo.For(TaggedAsync).Stats.Count);
    }

    [Fact]
    public void The_tag_of_an_iterator_reaches_its_entry_and_all_who_read_it()
    {
        _ = Outer(1, () => Items().Sum()) + Outer(2, () => Items().Sum());

        Memo.InvalidateTag("a");

        Assert.Equal((0, 0), (Memo.For(Outer).Stats.Count, Memo.For(Items).Stats.Count));
    }

    [Fact]
    public void Outside_a_body_a_tag_binds_nothing()
    {
        Memo.DependOnTag("a");
        Tagged("b");

        Memo.InvalidateTag("a");

        Assert.Equal(1, Tagged("b"));
    }

    [Fact]
    public void A_null_tag_is_refused()
    {
        Assert.Throws<ArgumentNullException>("tag", () => Memo.DependOnTag(null!));
        Assert.Throws<ArgumentNullException>("tag", () => Memo.InvalidateTag(null!));
    }

    [Memoize]
    private static int Outer(int key, [NotKey] Func<int> body) => body();

    [Memoize]
    private int Tagged(params string[] tags) => Depend(tags);

    [Memoize]
    private async Task<int> TaggedAsync(string tag)
    {
        await Task.Yield();
        return Depend(tag);
    }

    [Memoize]
    private async ValueTask<int> Both() =>
        (await Task.WhenAll(TaggedAsync("a"), Task.Run(() => TaggedAsync("b")))).Sum();

    [Memoize]
    private IEnumerable<int> Items()
    {
        yield return 0;
        yield return Tagged("a");
    }

    private int Depend(params string[] tags)
    {
        Array.ForEach(tags, Memo.DependOnTag);
        return NextRun();
    }

    private void AssertPassedUpFrom(Func<IDisposable> open)
    {
        int Body()
        {
            using var region = open();
            return Tagged("a", "b");
        }

        Assert.Equal((1, 1), (Outer(0, Body), Outer(0, Body)));
        Memo.InvalidateTag("a");
        Assert.Equal(2, Outer(0, Body));
    }
}
