namespace Compatibility.Behaviour;

public sealed class WaitingTests
{
    private readonly TaskCompletionSource<int> _body = new();

    [FactOn(Builds.Weavers)]
    public void A_second_caller_waits_and_shares_the_result()
    {
        Task<int>[] callers =
        [
            Running(() => Scripted.Get(1, Held)),
            Waits.Blocked(() => Scripted.Get(1, () => -1)),
            Running(() => Scripted.GetByArray([1], Held)),
            Waits.Blocked(() => Scripted.GetByArray([1], () => -1)),
        ];

        _body.SetResult(7);

        Assert.Equal([7, 7, 7, 7], callers.Select(Waits.Result));
    }

    [FactOn(Builds.Weavers)]
    public void Those_who_wait_get_the_exception_and_the_next_caller_tries_again()
    {
        Task<int>[] callers = [Running(() => Scripted.Get(1, Held)), Waits.Blocked(() => Scripted.Get(1, Held))];

        _body.SetException(new FormatException());

        Assert.All(callers, caller => Assert.Throws<FormatException>(() => Waits.Result(caller)));
        Assert.Equal(1, Runs.Total);
        Assert.Equal(2, Scripted.Get(1, () => 2));
    }

    [FactOn(Builds.Weavers)]
    public void With_a_MaxWait_of_zero_a_caller_runs_beside_the_first_and_the_first_result_wins()
    {
        var first = Running(() => Scripted.GetWithoutWaiting(1, Held));

        Assert.Equal(2, Scripted.GetWithoutWaiting(1, () => 2));
        _body.SetResult(1);
        Assert.Equal(2, Waits.Result(first));
    }

    [FactOn(Builds.Weavers)]
    public void A_body_that_wants_its_own_key_runs_again_and_the_outer_result_is_kept()
    {
        Assert.Equal(11, Waits.Result(Waits.OnThread(() => Scripted.Get(1, () => 10 + Scripted.Get(1, () => 1)))));
        Assert.Equal(11, Scripted.Get(1, () => -1));
    }

    [FactOn(Builds.Weavers)]
    public void An_invalidation_wins_over_a_run_in_progress()
    {
        var first = Running(() => Scripted.Get(1, Held));

        Memo.Invalidate(() => Scripted.Get(1, null!));
        _body.SetResult(1);

        Assert.Equal((1, 2), (Waits.Result(first), Scripted.Get(1, () => 2)));
    }

    [FactOn(Builds.Weavers)]
    public void A_token_cancels_the_wait_of_its_caller_alone()
    {
        using var impatient = new CancellationTokenSource();
        var first = Running(() => Scripted.GetCancellable(1, _ => Held(), default));
        var second = Waits.Blocked(() => Scripted.GetCancellable(1, _ => -1, impatient.Token));

        impatient.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => Waits.Result(second));
        _body.SetResult(7);
        Assert.Equal((7, 7), (Waits.Result(first), Scripted.GetCancellable(1, _ => -1, impatient.Token)));
    }

    [FactOn(Builds.Weavers)]
    public void What_a_body_returns_after_its_token_fired_is_not_kept()
    {
        using var source = new CancellationTokenSource();

        Assert.Equal(1, Scripted.GetCancellable(1, Cancel, source.Token));
        Assert.Equal(2, Scripted.GetCancellable(1, _ => 2, default));

        int Cancel(CancellationToken token)
        {
            source.Cancel();
            return token.IsCancellationRequested ? 1 : -1;
        }
    }

    private static Task<int> Running(Func<int> call)
    {
        var before = Runs.Total;
        var task = Waits.OnThread(call);
        Waits.Until(() => Runs.Total > before);
        return task;
    }

    private int Held() => Waits.Result(Runs.Count(_body.Task));
}
