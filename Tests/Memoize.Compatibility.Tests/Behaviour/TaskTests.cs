namespace Compatibility.Behaviour;

public sealed class TaskTests
{
    private readonly TaskCompletionSource<int> _body = new();

    [FactOn(Builds.Weavers)]
    public async Task Callers_of_every_kind_of_task_share_one_run()
    {
        Task[] callers = [.. CallAll(), .. CallAll()];
        Assert.DoesNotContain(callers, caller => caller.IsCompleted);

        _body.SetResult(7);
        await Task.WhenAll(callers);

        Assert.All(CallAll(), hit => Assert.True(hit.IsCompletedSuccessfully));
        Assert.Equal((7, 7), (await Scripted.GetAsync(1, Held), await Scripted.GetValueAsync(1, Held)));
        Assert.Equal(4, Runs.Total);
    }

    [FactOn(Builds.Weavers)]
    public async Task A_fault_reaches_those_who_wait_and_is_not_kept()
    {
        Task[] callers = [.. CallAll(), .. CallAll()];

        _body.SetException(new FormatException());

        await Assert.AllAsync(callers, caller => Assert.ThrowsAsync<FormatException>(() => caller));
        Assert.Equal(4, Runs.Total);
        await Assert.AllAsync(CallAll(), caller => Assert.ThrowsAsync<FormatException>(() => caller));
        Assert.Equal(8, Runs.Total);
    }

    [FactOn(Builds.Weavers)]
    public async Task The_token_of_the_body_fires_when_every_caller_has_cancelled()
    {
        using CancellationTokenSource one = new(), two = new();
        var seen = CancellationToken.None;
        var first = Scripted.GetCancellableAsync(1, token => _body.Task.WaitAsync(seen = token), one.Token);
        var second = Scripted.GetCancellableAsync(1, _ => Held(), two.Token);

        await one.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.False(seen.IsCancellationRequested || second.IsCompleted);

        await two.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        Waits.Until(() => seen.IsCancellationRequested);
    }

    [FactOn(Builds.Weavers)]
    public async Task A_result_is_not_kept_if_its_argument_changed_while_the_task_ran()
    {
        int[] changed = [1], unchanged = [2];
        Task<int>[] calls = [Scripted.GetByArrayAsync(changed, Held), Scripted.GetByArrayAsync(unchanged, Held)];

        changed[0] = 3;
        _body.SetResult(7);
        await Task.WhenAll(calls);

        Assert.Equal(-1, await Scripted.GetByArrayAsync([1], () => Task.FromResult(-1)));
        Assert.Equal(7, await Scripted.GetByArrayAsync([2], () => Task.FromResult(-1)));
    }

    private Task<int> Held() => Runs.Count(_body.Task);

    private Task[] CallAll() =>
    [
        Scripted.GetAsync(1, Held),
        Scripted.GetValueAsync(1, Held).AsTask(),
        Scripted.DoAsync(1, Held),
        Scripted.DoValueAsync(1, Held).AsTask(),
    ];
}
