using Tests.Concurrency;
using static Tests.Concurrency.Threads;

namespace Tests.Sequences;

/// <summary>Several enumerators that want the item which is being produced.</summary>
public sealed class SharedStepTests : IDisposable
{
    private readonly Gate _gate = new();
    private readonly CancellationTokenSource _first = new();

    public void Dispose() => _first.Dispose();

    [Fact]
    public async Task An_exception_reaches_all_who_wait_for_the_step()
    {
        var error = new FormatException();
        var source = new Scripted(async (_, token) => throw await _gate.PassAsync(error, token));
        Task[] readers = [First(source.ItemsAsync()), First(source.ItemsAsync())];
        _gate.Open();

        Assert.Same(error, await Record.ExceptionAsync(() => readers[0]));
        Assert.Same(error, await Record.ExceptionAsync(() => readers[1]));
        Assert.Equal(1, source.Starts);
    }

    [Fact]
    public async Task The_enumerator_that_began_a_step_can_leave_it_to_another()
    {
        var source = Held();
        var first = source.ItemsAsync().FirstAsync(_first.Token).AsTask();
        var second = First(source.ItemsAsync());

        await _first.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(first.InTime);
        _gate.Open();

        Assert.Equal(7, await second);
        Assert.Equal(1, source.Starts);
    }

    [Fact]
    public async Task A_thread_that_is_cancelled_finishes_its_step_for_another_enumerator()
    {
        var source = new Scripted(async (index, token) =>
            index == 0 ? 0 : await _gate.PassAsync(index, token).ConfigureAwait(false));
        using var other = source.Items().GetEnumerator();
        Assert.True(other.MoveNext());
        var first = Start(() => source.Items(_first.Token).Take(3).ToList());
        await _gate.Reached;

        await _first.CancelAsync();
        _gate.Open();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.True(other.MoveNext());
        Assert.Equal((1, 1, 2), (other.Current, source.Starts, source.Steps));
    }

    [Fact]
    public async Task Whoever_holds_a_deserted_async_sequence_runs_it_afresh()
    {
        var source = Held();
        var held = source.ItemsAsync();
        var first = First(source.ItemsAsync(_first.Token));
        await _first.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        _gate.Open();

        Assert.Equal(7, await First(held));
    }

    [Fact]
    public async Task Whoever_holds_a_deserted_blocking_sequence_is_told_to_call_again()
    {
        var source = Held();
        var held = source.Items();
        var first = Start(() => source.Items(_first.Token).First());
        await _gate.Reached;
        await _first.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        _gate.Open();

        Assert.Contains("Call the method again", Assert.Throws<OperationCanceledException>(() => held.First()).Message);
        Assert.Equal(7, source.Items().First());
    }

    [Fact]
    public async Task After_MaxWait_a_thread_goes_on_alone_from_where_it_was()
    {
        var source = new Impatient(_gate);
        var blocked = Start(() => string.Concat(source.Letters()));
        await _gate.Reached;

        Assert.Equal("abc", await Start(() => string.Concat(source.Letters())));
        _gate.Open();
        Assert.Equal("abc", await blocked);
    }

    [Fact]
    public async Task After_MaxWait_a_task_goes_on_alone_from_where_it_was()
    {
        var source = new Impatient(_gate);
        var blocked = source.LettersAsync().ToListAsync().AsTask();

        Assert.Equal("abc", string.Concat(await source.LettersAsync().ToListAsync().AsTask().InTime()));
        _gate.Open();
        Assert.Equal("abc", string.Concat(await blocked.InTime()));
    }

    [Fact]
    public async Task Every_step_starts_in_the_context_of_its_enumerator()
    {
        var contexts = new List<SynchronizationContext?>();
        var source = new Scripted(async (index, _) =>
        {
            contexts.Add(SynchronizationContext.Current);
            await Task.Yield();
            return index < 2 ? index : null;
        });

        var expected = await SingleThreadContext.Run(async () =>
        {
            await foreach (var item in source.ItemsAsync())
            {
                Assert.InRange(item, 0, 1);
            }

            return SynchronizationContext.Current;
        });

        Assert.Equal([expected, expected, expected], contexts);
    }

    private static Task<int> First(IAsyncEnumerable<int> sequence) => sequence.FirstAsync().AsTask().InTime();

    private Scripted Held() => new(async (_, token) => await _gate.PassAsync(7, token).ConfigureAwait(false));

    private sealed class Impatient(Gate gate)
    {
        private int _runs;

        [Memoize(MaxWait = "20ms")]
        public IEnumerable<char> Letters()
        {
            yield return 'a';
            yield return Interlocked.Increment(ref _runs) == 1 ? gate.Pass('b') : 'b';
            yield return 'c';
        }

        [Memoize(MaxWait = "20ms")]
        public async IAsyncEnumerable<char> LettersAsync()
        {
            yield return 'a';
            yield return Interlocked.Increment(ref _runs) == 1 ? await gate.PassAsync('b') : 'b';
            yield return 'c';
        }
    }
}
