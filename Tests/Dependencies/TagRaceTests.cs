using Memoize.Dependencies;
using Tests.Expiry;

namespace Tests.Dependencies;

/// <summary>Invalidations that arrive while a body runs.</summary>
public sealed class TagRaceTests : ClockedTests
{
    private readonly TaskCompletionSource _gate = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_result_reaches_earlier_waiters_but_not_later_callers_or_the_cache(bool namesTagFirst)
    {
        var (first, waiter) = (Slow(namesTagFirst), Slow(namesTagFirst));

        Memo.InvalidateTag("a");
        var later = Slow(namesTagFirst);
        _gate.SetResult();

        Assert.Equal((1, 1, 2, 2), (await first, await waiter, await later, await Slow(namesTagFirst)));
    }

    [Fact]
    public async Task A_caller_between_two_invalidations_does_not_get_the_result_from_before_both()
    {
        var first = Slow(namesTagFirst: false);
        Memo.InvalidateTag("a");
        var between = Slow(namesTagFirst: false);
        Memo.InvalidateTag("a");

        _gate.SetResult();

        Assert.Equal((1, 2), (await first, await between));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_bodies_around_the_run_are_not_stored_or_joined_either(bool namesTagFirst)
    {
        var first = Outer(namesTagFirst);

        Memo.InvalidateTag("a");
        var later = Outer(namesTagFirst);
        _gate.SetResult();

        Assert.Equal((1, 2, 2), (await first, await later, await Outer(namesTagFirst)));
    }

    [Fact]
    public async Task A_body_that_waited_for_a_run_takes_over_its_tags()
    {
        var (first, joined) = (Slow(namesTagFirst: false), Outer(namesTagFirst: false));
        _gate.SetResult();
        Assert.Equal((1, 1), (await first, await joined));

        Memo.InvalidateTag("a");

        Assert.Equal(2, await Outer(namesTagFirst: false));
    }

    [Fact]
    public async Task Other_tags_and_earlier_invalidations_lose_no_fresh_result()
    {
        Memo.InvalidateTag("a");
        var running = Slow(namesTagFirst: false);

        InvalidateOthers(TagHistory.GenerationSize);
        _gate.SetResult();

        Assert.Equal((1, 1), (await running, await Slow(namesTagFirst: false)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task No_number_of_other_invalidations_hides_one(int generations)
    {
        var running = Slow(namesTagFirst: false);

        Memo.InvalidateTag("a");
        InvalidateOthers(generations * TagHistory.GenerationSize);
        _gate.SetResult();

        Assert.Equal((1, 2, 2), (await running, await Slow(namesTagFirst: false), await Slow(namesTagFirst: false)));
    }

    [Fact]
    public void A_sequence_that_names_a_tag_after_its_invalidation_is_dropped()
    {
        using var items = Items().GetEnumerator();
        items.MoveNext();

        Memo.InvalidateTag("a");
        items.MoveNext();

        Assert.Equal([2], Items());
    }

    [Fact]
    public async Task A_task_in_an_untyped_result_is_not_served_once_it_has_failed()
    {
        // Continuations run in order, so this one sees the failure before the library is told of it.
        var secondCall = _gate.Task.ContinueWith(
            _ => Untyped(), default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        Untyped();

        _gate.SetException(new TimeoutException());
        await secondCall;

        Assert.Equal(2, Runs);
    }

    private static void InvalidateOthers(int count)
    {
        for (var other = 0; other < count; other++)
        {
            Memo.InvalidateTag($"other {other}");
        }
    }

    [Memoize(MaxWait = "1h")]
    private async Task<int> Outer(bool namesTagFirst) => await Slow(namesTagFirst);

    [Memoize(MaxWait = "1h")]
    private async Task<int> Slow(bool namesTagFirst)
    {
        Memo.DependOnTag(namesTagFirst ? "a" : "b");
        var run = NextRun();
        await _gate.Task;
        Memo.DependOnTag(namesTagFirst ? "b" : "a");
        return run;
    }

    [Memoize]
    private IEnumerable<int> Items()
    {
        yield return NextRun();
        Memo.DependOnTag("a");
    }

    [Memoize]
    private object Untyped() => NextRun() == 1 ? _gate.Task : "no task";
}
