using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class InvalidationRaceTests
{
    private readonly Gate _gate = new();
    private readonly string _tag = Guid.NewGuid().ToString();

    public static TheoryData<string> Ways => ["Clear", "Clear(instance)", "Invalidate", "InvalidateTag"];

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task The_old_result_reaches_its_waiters_and_a_new_caller_starts_a_new_run(string way)
    {
        var subject = new Subject(run => Tagged(run) == 1 ? _gate.Pass("old") : $"run {run.Number}");
        var first = Start(() => subject.Get(1));
        await _gate.Reached;
        var waiter = Start(() => subject.Get(1));
        WaitUntil(Memo.For(subject.Get).FindCache(create: false)!.HasWaiter);

        Invalidate(way, subject, subject.Get, () => Memo.Invalidate(() => subject.Get(1, default)));

        Assert.Equal("run 2", await Start(() => subject.Get(1)));
        _gate.Open();
        Assert.Equal(("old", "old"), (await first, await waiter));
        Assert.Equal("run 2", subject.Get(1));
        WaitUntilIdle(subject.Get);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task The_old_result_is_not_stored(string way)
    {
        var subject = new AsyncSubject(run => _gate.PassAsync($"run {Tagged(run)}"));
        var old = Task.WhenAll(subject.Get(1), subject.Get(1));

        Invalidate(way, subject, subject.Get, () => Memo.Invalidate(() => subject.Get(1, default)));
        _gate.Open();

        Assert.Equal(["run 1", "run 1"], await old.InTime());
        Assert.Equal("run 2", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task A_failure_does_not_remove_the_entry_of_a_later_run()
    {
        var subject = new Subject(run => run.Number == 1 ? throw _gate.Pass(new IOException()) : $"run {run.Number}");
        var failing = Start(() => subject.Get(1));
        await _gate.Reached;
        Memo.For(subject.Get).Clear();
        await Start(() => subject.Get(1));

        _gate.Open();

        await Assert.ThrowsAsync<IOException>(() => failing);
        Assert.Equal("run 2", subject.Get(1));
    }

    private int Tagged(BodyRun run)
    {
        Memo.DependOnTag(_tag);
        return run.Number;
    }

    private void Invalidate(string way, object instance, Delegate method, Action invalidateKey) => (way switch
    {
        "Clear" => Memo.For(method).Clear,
        "Clear(instance)" => () => Memo.Clear(instance),
        "Invalidate" => invalidateKey,
        _ => () => Memo.InvalidateTag(_tag),
    })();
}
