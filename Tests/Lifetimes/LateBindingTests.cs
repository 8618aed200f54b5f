using System.Transactions;
using Microsoft.Extensions.Time.Testing;
using Tests.Concurrency;
using static Tests.Concurrency.Threads;
using static Tests.Lifetimes.Requests;

namespace Tests.Lifetimes;

/// <summary>Work that uses a scope or a transaction after its call has returned, or that outlives one.</summary>
[Collection(nameof(Alone))]
public sealed class LateBindingTests
{
    private readonly Gate _gate = new();
    private readonly Gate _second = new();
    private int _runs;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_load_that_outlives_its_transaction_gives_its_result_to_nobody_else(bool isAsync)
    {
        Func<Task<string>> call = isAsync ? ReportAsync : () => Start(Report);
        Task<string> late;
        using (Ambient.Begin())
        {
            Requester.Value = "rolled back";
            late = call();
            await _gate.Reached;
        }

        Requester.Value = "committed";
        var waiter = call();
        WaitForCallers(isAsync ? ReportAsync : Report, 2);
        _gate.Open();

        Assert.Equal(("rolled back", "committed", "committed"), (await late, await waiter, await call()));
    }

    [Fact]
    public async Task A_task_that_is_typed_as_a_T_stays_in_the_scope_that_it_goes_on_to_use()
    {
        foreach (var name in new[] { "ada", "bob", "eve" })
        {
            using var scope = Memo.BeginScope();
            Requester.Value = name;
            var gate = new Gate();
            var task = Cached(async () => await gate.PassAsync("") + User());
            var other = name == "eve" ? InScope("joe", () => Cached(() => Task.FromResult("joe"))) : null;
            gate.Open();

            Assert.Equal(name, await task.InTime());
            Assert.Equal(other is null ? null : "joe", other is null ? null : await other.InTime());
        }
    }

    [Fact]
    public async Task So_does_such_a_task_that_is_built_on_another()
    {
        foreach (var name in new[] { "ada", "bob" })
        {
            using var scope = Memo.BeginScope();
            Requester.Value = name;
            var (outer, inner) = (new Gate(), new Gate());
            var task = Around(async () =>
                await outer.PassAsync("") + await Cached(async () => await inner.PassAsync("") + User()));
            outer.Open();
            await inner.Reached;
            inner.Open();

            Assert.Equal(name, await task.InTime());
        }
    }

    [Theory]
    [InlineData("iterator")]
    [InlineData("task")]
    [InlineData("late task")]
    [InlineData("awaited after")]
    [InlineData("committed by hand")]
    public async Task A_scope_or_transaction_of_the_bodys_own_binds_nothing(string shape)
    {
        Func<Task<string>> call = shape switch
        {
            "iterator" => () => Task.FromResult(OwnItems().Single()),
            "task" or "late task" => () => Cached(() => OwnScopeAsync(isLate: shape == "late task")),
            "awaited after" => AwaitedAfter,
            _ => () => Task.FromResult(CommittedByHand()),
        };

        for (var request = 0; request < 3; request++)
        {
            using var scope = Memo.BeginScope();
            Requester.Value = $"request {request}";
            Assert.Equal("request 0", await call().InTime());
        }

        Assert.Equal(1, _runs);
    }

    [Fact]
    public void A_scoped_sequence_does_not_keep_the_items_of_another_scope() =>
        Assert.Equal(("bob", "ada"), InScope("ada", () => (InScope("bob", Names().Single), Names().Single())));

    [Fact]
    public async Task A_caller_joins_the_load_of_one_who_was_turned_to_its_scope()
    {
        var first = Start(() => InScope("ada", Thing));
        await _gate.Reached;
        using var scope = Memo.BeginScope();
        Requester.Value = "bob";
        var turned = Start(Thing);
        WaitUntil(Memo.For(Thing).FindCache(create: false)!.HasWaiter);
        _gate.Open();
        await Task.WhenAll(first, _second.Reached);

        var late = Start(Thing);
        WaitUntil(() => Memo.For(Thing).FindCache(create: false)!.ListBound().Any(Inspection.HasWaiter));
        _second.Open();

        Assert.Same(await turned, await late);
    }

    [Fact]
    public void A_refresh_whose_result_is_bound_replaces_the_old_one_for_its_scope()
    {
        var clock = new FakeTimeProvider();
        using var isolation = Memo.Isolate(clock);
        using var scope = Memo.BeginScope();
        Requester.Value = "ada";
        Assert.Equal("old", Refreshed());
        clock.Advance(TimeSpan.FromMinutes(1));

        WaitUntil(() => Refreshed() == "ada");

        Assert.InRange(_runs, 2, 3);
        Assert.Equal("bob", InScope("bob", Refreshed));
    }

    private static async Task<string> OwnScopeAsync(bool isLate)
    {
        await Task.Delay(isLate ? 20 : 0);
        using var scope = Memo.BeginScope();
        var user = User();
        await Task.Delay(20);
        return user;
    }

    [Memoize]
    private IEnumerable<string> OwnItems()
    {
        _runs++;
        using var scope = Memo.BeginScope();
        yield return User();
    }

    [Memoize]
    private async Task<string> AwaitedAfter()
    {
        _runs++;
        Task<string> inner;
        using (Memo.BeginScope())
        {
            inner = SlowUser();
        }

        _gate.Open();
        return await inner;
    }

    [Memoize]
    private Task<string> SlowUser() => _gate.PassAsync(User());

    [Memoize]
    private string CommittedByHand()
    {
        _runs++;
        using var transaction = new CommittableTransaction();
        return Ambient.In(transaction, () =>
        {
            var row = Row();
            transaction.Commit();
            return row;
        });
    }

    [Memoize]
    private T Around<T>([NotKey] Func<T> make) => ++_runs > 0 ? make() : default!;

    [Memoize]
    private string Report() => _gate.Pass(Row());

    [Memoize]
    private Task<string> ReportAsync() => _gate.PassAsync(Row());

    [Memoize]
    private T Cached<T>([NotKey] Func<T> make) => ++_runs > 0 ? make() : default!;

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private IEnumerable<string> Names()
    {
        _runs++;
        yield return User();
    }

    [Memoize]
    private Tuple<string> Thing() => (User() == "ada" ? _gate : _second).Pass(Tuple.Create(User()));

    [Memoize(RefreshAfter = "10s")]
    private string Refreshed() => Interlocked.Increment(ref _runs) == 1 ? "old" : User();
}
