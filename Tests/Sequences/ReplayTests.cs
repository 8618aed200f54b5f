using Microsoft.Extensions.Time.Testing;
using Tests.Concurrency;
using static Tests.Concurrency.Threads;

namespace Tests.Sequences;

/// <summary>What synchronous and asynchronous sequences have in common.</summary>
public abstract class ReplayTests
{
    private readonly Gate _gate = new();

    [Fact]
    public async Task A_sequence_runs_once_and_is_replayed()
    {
        var source = Scripted.UpTo(100);

        Assert.Equal(Enumerable.Range(0, 100), await Read(source));
        Assert.Equal(Enumerable.Range(0, 100), await Read(source));
        Assert.Equal((1, 101, 1), (source.Starts, source.Steps, source.Disposals));
    }

    [Fact]
    public async Task An_empty_sequence_is_kept()
    {
        var source = Scripted.UpTo(0);

        Assert.Empty(await Read(source));
        Assert.Empty(await Read(source));
        Assert.Equal(1, source.Starts);
    }

    [Fact]
    public async Task An_endless_sequence_runs_only_as_far_as_anybody_asks()
    {
        var source = Scripted.Of(index => index * index);
        var read = Call(source);
        Assert.Equal(0, source.Starts);

        Assert.Equal("0 1 4", string.Join(' ', await read(3)));
        Assert.Equal("0 1", string.Join(' ', await Read(source, 2)));
        Assert.Equal(3, source.Steps);
        Assert.Equal("0 1 4 9 16", string.Join(' ', await Read(source, 5)));
        Assert.Equal((1, 5, 0), (source.Starts, source.Steps, source.Disposals));
    }

    [Fact]
    public async Task A_sequence_that_throws_is_dropped()
    {
        Exception? error = new FormatException();
        var source = Scripted.Of(index => index < 2 ? index : error is null ? null : throw error);

        Assert.Same(error, await Record.ExceptionAsync(() => Read(source)));
        error = null;

        Assert.Equal(2, (await Read(source)).Count);
        Assert.Equal(2, (await Read(source)).Count);
        Assert.Equal((2, 2), (source.Starts, source.Disposals));
    }

    [Fact]
    public async Task Whoever_still_holds_a_failed_sequence_runs_it_afresh()
    {
        var fails = true;
        var source = Scripted.Of(index => index == 2 && fails ? throw new FormatException() : index);
        var read = Call(source);
        await Assert.ThrowsAsync<FormatException>(() => read(4));
        await Assert.ThrowsAsync<FormatException>(() => read(4));
        fails = false;

        Assert.Equal(Enumerable.Range(0, 4), await read(4));
    }

    [Fact]
    public async Task Concurrent_enumerators_see_every_item_and_share_each_step()
    {
        var source = new Scripted(async (index, token) =>
            index == 1 ? await _gate.PassAsync(index, token).ConfigureAwait(false) : index < 500 ? index : null);
        var readers = Enumerable.Range(0, 8).Select(_ => Read(source)).ToArray();
        await _gate.Reached;
        _gate.Open();

        Assert.All(await Task.WhenAll(readers), items => Assert.Equal(Enumerable.Range(0, 500), items));
        Assert.Equal((1, 501), (source.Starts, source.Steps));
    }

    [Fact]
    public async Task Items_already_produced_are_replayed_while_a_step_is_blocked()
    {
        var source = HeldAt(2);
        var blocked = Read(source);
        await _gate.Reached;

        Assert.Equal(Enumerable.Range(0, 2), await Read(source, 2));
        _gate.Open();
        Assert.Equal(Enumerable.Range(0, 4), await blocked);
    }

    [Fact]
    public async Task A_step_that_needs_its_own_item_finishes_as_it_does_unwoven()
    {
        Scripted source = null!;
        source = new(async (_, _) => source.Starts == 1 ? (await Read(source, 1).ConfigureAwait(false))[0] + 1 : 10);

        Assert.Equal(11, Assert.Single(await Read(source, 1)));
    }

    [Fact]
    public async Task A_step_can_read_the_items_before_it()
    {
        Scripted source = null!;
        source = new(async (index, _) => index == 0 ? 1 : (await Read(source, index).ConfigureAwait(false)).Sum());

        Assert.Equal("1 1 2 4 8 16", string.Join(' ', await Read(source, 6)));
        Assert.Equal(6, source.Steps);
    }

    [Fact]
    public async Task The_first_callers_token_does_not_reach_later_enumerators()
    {
        using var first = new CancellationTokenSource();
        var source = HeldAt(-1);
        var read = Call(source, first.Token);
        await read(1);
        await first.CancelAsync();

        var thrown = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read(4));

        Assert.Equal(first.Token, thrown.CancellationToken);
        Assert.Equal(Enumerable.Range(0, 4), await Read(source));
        Assert.Equal(1, source.Starts);
    }

    [Fact]
    public async Task A_waiting_enumerator_cancels_its_own_wait_alone()
    {
        using var second = new CancellationTokenSource();
        var source = HeldAt(1);
        var producer = Read(source);
        await _gate.Reached;
        var waiter = Call(source, second.Token)(4);

        await second.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiter);
        _gate.Open();
        Assert.Equal(Enumerable.Range(0, 4), await producer);
    }

    [Theory]
    [InlineData("throws")]
    [InlineData("ends early")]
    [InlineData("yields half an item")]
    public async Task When_the_last_enumerator_cancels_a_step_the_source_is_cancelled_and_dropped(string reaction)
    {
        using var only = new CancellationTokenSource();
        Scripted source = null!;
        source = new(async (index, token) =>
        {
            try
            {
                return index == 1 && source.Starts == 1 ? await _gate.PassAsync(1, token).ConfigureAwait(false) : index;
            }
            catch (OperationCanceledException) when (reaction != "throws")
            {
                return reaction == "ends early" ? null : -1;
            }
        });
        var reader = Call(source, only.Token)(3);
        await _gate.Reached;

        await only.CancelAsync();

        var thrown = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reader);
        Assert.Equal(only.Token, thrown.CancellationToken);
        WaitUntil(() => source.Disposals == 1);
        Assert.Equal(Enumerable.Range(0, 3), await Read(source, 3));
    }

    [Theory]
    [InlineData("DoNotCache")]
    [InlineData("ExpireIn")]
    [InlineData("DependOnTag")]
    public async Task What_a_later_step_tells_Memo_reaches_the_entry(string told)
    {
        var clock = new FakeTimeProvider();
        using var isolation = Memo.Isolate(clock);
        Action tell = told switch
        {
            "DoNotCache" => () => Memo.DoNotCache(0),
            "ExpireIn" => () => Memo.ExpireIn(TimeSpan.FromMinutes(1)),
            _ => () => Memo.DependOnTag("late"),
        };
        var source = Scripted.Of(index =>
        {
            (index == 1 ? tell : null)?.Invoke();
            return index;
        });
        await Read(source, 3);
        await Read(source, 1);
        Assert.Equal(told == "DoNotCache" ? 2 : 1, source.Starts);

        clock.Advance(TimeSpan.FromMinutes(2));
        Memo.InvalidateTag("late");
        await Read(source, 1);

        Assert.Equal(2, source.Starts);
    }

    [Fact]
    public async Task A_cleared_sequence_goes_on_for_those_who_hold_it()
    {
        var source = Scripted.UpTo(4);
        var read = Call(source);
        await read(2);

        Memo.Clear(source);

        Assert.Equal(Enumerable.Range(0, 4), await read(10));
        Assert.Equal(1, source.Starts);
        await Read(source);
        Assert.Equal(2, source.Starts);
    }

    /// <summary>Calls the method once. The result starts an enumeration of at most so many items.</summary>
    private protected abstract Func<int, Task<List<int>>> Call(Scripted source, CancellationToken token = default);

    private Task<List<int>> Read(Scripted source, int most = int.MaxValue) => Call(source)(most);

    /// <summary>Four items, from a source that heeds its token.</summary>
    private Scripted HeldAt(int held) => new(async (index, token) =>
    {
        token.ThrowIfCancellationRequested();
        return index == held ? await _gate.PassAsync(index, token).ConfigureAwait(false) : index < 4 ? index : null;
    });

    public sealed class Synchronous : ReplayTests
    {
        private protected override Func<int, Task<List<int>>> Call(Scripted source, CancellationToken token = default)
        {
            var sequence = source.Items(token);
            return most => Start(() => sequence.Take(most).ToList());
        }
    }

    public sealed class Asynchronous : ReplayTests
    {
        private protected override Func<int, Task<List<int>>> Call(Scripted source, CancellationToken token = default)
        {
            var sequence = source.ItemsAsync(token);
            return most => sequence.Take(most).ToListAsync(CancellationToken.None).AsTask().InTime();
        }
    }
}
