using Tests.Concurrency;
using Tests.Lifetimes;
using static Tests.Concurrency.Threads;

namespace Tests.Dependencies;

[Collection(nameof(Alone))]
public sealed class SuspendTagTests
{
    private readonly string _tag = Guid.NewGuid().ToString();
    private readonly Gate _gate = new();
    private int _runs;

    [Fact]
    public void Nothing_built_on_the_tag_is_kept_until_it_is_disposed()
    {
        Assert.Equal((1, 1), (Outer(), Outer()));
        using (Memo.SuspendTag(_tag))
        {
            Assert.Equal([2, 3, 4, 5], [Outer(), Outer(), Elsewhere(Inner), Elsewhere(Inner)]);
        }

        Assert.Equal((6, 6), (Outer(), Elsewhere(Outer)));
    }

    [Fact]
    public void Suspensions_are_counted_and_each_ends_once()
    {
        var (first, second) = (Memo.SuspendTag(_tag), Memo.SuspendTag(_tag));
        first.Dispose();
        first.Dispose();
        Assert.Equal((1, 2), (Inner(), Inner()));

        Elsewhere(second.Dispose);

        Assert.Equal((3, 3), (Inner(), Inner()));
    }

    [Fact]
    public void Other_tags_and_isolations_are_left_alone()
    {
        using var other = Memo.SuspendTag(_tag + "other");
        using (Memo.Isolate())
        {
            using var isolated = Memo.SuspendTag(_tag);
            Assert.Equal((1, 1), Elsewhere(() => (Inner(), Inner())));
            Assert.Equal((2, 3), (Inner(), Inner()));
        }
    }

    [Fact]
    public void Inside_a_transaction_it_lasts_until_that_ends()
    {
        using (Ambient.Begin())
        {
            Memo.SuspendTag(_tag).Dispose();
            Assert.Equal((1, 2), (Inner(), Inner()));
        }

        Assert.Equal((3, 3), (Inner(), Inner()));
    }

    [Fact]
    public void A_load_does_not_keep_what_it_read_across_the_end() => Assert.Equal((1, 1, 2), Straddling());

    [Theory]
    [InlineData("before", true)]
    [InlineData("before", false)]
    [InlineData("during", true)]
    [InlineData("during", false)]
    [InlineData("around", true)]
    [InlineData("around", false)]
    public async Task A_waiter_never_takes_the_result_of_a_load_that_overlapped_it(string begins, bool namesTagFirst)
    {
        var suspension = begins == "before" ? Memo.SuspendTag(_tag) : null;
        var first = Start(() => Slow(namesTagFirst));
        await _gate.Reached;
        var waiter = Start(() => Slow(namesTagFirst));
        WaitUntil(Memo.For(Slow).FindCache(create: false)!.HasWaiter);

        using var open = begins == "during" ? Memo.SuspendTag(_tag) : null;
        (begins == "around" ? Memo.SuspendTag(_tag) : suspension)?.Dispose();
        _gate.Open();

        Assert.Equal((1, 2), (await first, await waiter));
    }

    [Fact]
    public void The_items_of_a_lazy_sequence_are_not_kept_either()
    {
        using (Memo.SuspendTag(_tag))
        {
            Assert.NotEqual(Items().Single(), Items().Single());
        }

        Assert.Equal(Items().Single(), Items().Single());
    }

    [Fact]
    public void A_null_tag_is_refused() => Assert.Throws<ArgumentNullException>(() => Memo.SuspendTag(null!));

    [Memoize]
    private int Inner()
    {
        Memo.DependOnTag(_tag);
        return Interlocked.Increment(ref _runs);
    }

    [Memoize]
    private int Outer() => Inner();

    [Memoize]
    private (int, int, int) Straddling()
    {
        var suspension = Memo.SuspendTag(_tag);
        var (first, second) = (Inner(), Inner());
        suspension.Dispose();
        return (first, second, Inner());
    }

    [Memoize]
    private IEnumerable<int> Items()
    {
        yield return Inner();
    }

    [Memoize]
    private int Slow(bool namesTagFirst)
    {
        Memo.DependOnTag(namesTagFirst ? _tag : "");
        var run = _gate.Pass(Interlocked.Increment(ref _runs));
        Memo.DependOnTag(_tag);
        return run;
    }
}
