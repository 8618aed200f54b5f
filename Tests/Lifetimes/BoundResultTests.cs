using System.Transactions;
using Tests.Concurrency;
using Tests.Keys;
using static Tests.Concurrency.Threads;
using static Tests.Lifetimes.Requests;

namespace Tests.Lifetimes;

/// <summary>A result that is built on one of a scope or a transaction stays inside that.</summary>
[Collection(nameof(Alone))]
public sealed class BoundResultTests
{
    private readonly Gate _gate = new();
    private int _runs;

    public static TheoryData<string> Shapes => ["plain", "chain", "async", "task", "expiring", "weak", "stored", "call"];

    private string Tag { get; } = Guid.NewGuid().ToString();

    private MemoStore Store { get; } = new();

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Each_scope_gets_its_own_and_is_served_it_again(string shape)
    {
        Func<string> call = shape switch
        {
            "plain" => () => Greeting(1),
            "chain" => Page,
            "async" => () => GreetingAsync().Result,
            "task" => FromTask,
            "expiring" => Expiring,
            "weak" => () => Weak(this),
            "stored" => Stored,
            _ => () => Outermost(1),
        };

        Assert.Equal(["ada", "ada"], InScope("ada", () => new[] { call(), call() }));
        Assert.Equal(["bob", "bob"], InScope("bob", () => new[] { call(), call() }));
        Assert.Equal(shape == "call" ? 4 : 2, _runs);
    }

    [Fact]
    public void A_caller_is_bound_by_a_hit_too() => Assert.All(["ada", "bob"], name => InScope(name, () =>
    {
        Assert.Equal((name, name, name), (User(), Greeting(1), Page()));
        return 0;
    }));

    [Fact]
    public void A_result_that_did_not_use_the_scope_is_shared_as_ever()
    {
        InScope("ada", () => Greeting(1) + Greeting(0));

        Assert.Equal(("nobody", "nobody", 2), (InScope("bob", () => Greeting(0)), Greeting(0), _runs));
    }

    [Fact]
    public void A_nested_scope_starts_empty_and_the_outer_result_is_back_afterwards() => Assert.Equal(
        ("ada", "bob", "ada", 2),
        InScope("ada", () => (Greeting(1), InScope("bob", () => Greeting(1)), Greeting(1), _runs)));

    [Fact]
    public void A_scope_or_transaction_of_the_bodys_own_binds_nothing() =>
        Assert.Equal(("own", "own", 1), (InScope("ada", SelfSufficient), SelfSufficient(), _runs));

    [Fact]
    public void A_body_that_only_calls_a_plain_scoped_member_is_bound() => Assert.Equal(
        [1, 1, 2],
        [.. InScope("", () => new[] { Twice() / 2, Twice() / 2 }), InScope("", () => Twice() / 2)]);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public async Task A_waiter_from_another_scope_gets_neither_the_result_nor_the_failure(int key)
    {
        var first = Start(() => InScope("ada", () => Slow(key)));
        await _gate.Reached;
        var waiter = Start(() => InScope("bob", () => (Slow(key), Slow(key))));
        WaitUntil(Memo.For(Slow).FindCache(create: false)!.HasWaiter);
        _gate.Open();

        Assert.Equal(("bob", "bob"), await waiter);
        Assert.Equal("ada", key > 0 ? await first : (await Assert.ThrowsAsync<IOException>(() => first)).Message);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public async Task Waiters_from_the_same_scope_share_the_load()
    {
        using var scope = Memo.BeginScope();
        Requester.Value = "ada";
        var all = Task.WhenAll(SlowAsync(), SlowAsync(), SlowAsync());
        _gate.Open();

        Assert.Equal(["ada", "ada", "ada"], await all.InTime());
        Assert.Equal(1, _runs);
    }

    [Fact]
    public async Task A_load_that_outlives_its_scope_stores_nothing()
    {
        var late = InScope("ada", SlowAsync);
        _gate.Open();

        Assert.Equal(("ada", "bob"), (await late.InTime(), await InScope("bob", SlowAsync).InTime()));
    }

    [Theory]
    [InlineData("Invalidate")]
    [InlineData("Clear")]
    [InlineData("Clear(instance)")]
    [InlineData("InvalidateTag")]
    public void An_invalidation_from_outside_the_scope_reaches_it(string way)
    {
        using var scope = Memo.BeginScope();
        Greeting(1);

        Elsewhere(() => Invalidate(way));

        Greeting(1);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public async Task An_invalidation_during_the_load_wins()
    {
        using var scope = Memo.BeginScope();
        var old = SlowAsync();
        Elsewhere(Memo.For(SlowAsync).Clear);
        _gate.Open();
        await old.InTime();

        await SlowAsync().InTime();
        Assert.Equal(2, _runs);
    }

    [Fact]
    public void The_items_of_a_lazy_sequence_stay_in_their_scope()
    {
        var (held, same) = (InScope("ada", Lines), InScope("bob", Lines));

        Assert.Equal(["Hello", "ada"], InScope("ada", held.ToList));
        Assert.Equal(["Hello", "bob"], InScope("bob", same.ToList));
        Assert.Equal(["Hello", "eve"], InScope("eve", () => Lines().ToList()));
    }

    [Fact]
    public void A_result_built_in_a_transaction_ends_with_it()
    {
        using (Ambient.Begin())
        {
            Requester.Value = "rolled back";
            Assert.Equal(("rolled back", "rolled back", 1), (Report(), Report(), _runs));
            using var inner = Ambient.Begin(TransactionScopeOption.RequiresNew);
            Requester.Value = "other";
            Assert.Equal("other", Report());
        }

        Requester.Value = "committed";
        Assert.Equal(("committed", "committed", 3), (Report(), Report(), _runs));
    }

    [Fact]
    public void So_does_one_of_a_scope_around_the_transaction()
    {
        using var scope = Memo.BeginScope();
        using (Ambient.Begin())
        {
            Requester.Value = "rolled back";
            Assert.Equal(("rolled back", "rolled back", 1), (ScopedReport(), ScopedReport(), _runs));
        }

        Requester.Value = "committed";
        Assert.Equal("committed", ScopedReport());
    }

    [Fact]
    public void A_bound_result_is_collected_with_its_scope() =>
        Assert.True(Garbage.IsCollected(InScope("ada", () => Garbage.Track(Boxed))));

    [Fact]
    public void A_deep_recursion_on_a_scoped_result_runs_once_for_each_key() =>
        Assert.All(["ada", "robert"], name =>
        {
            _runs = 0;
            Assert.Equal((301L * name.Length, 301), (InScope(name, () => Ladder(300)), _runs));
        });

    private void Invalidate(string way)
    {
        Action invalidate = way switch
        {
            "Invalidate" => () => Assert.True(Memo.Invalidate(() => Greeting(1))),
            "Clear" => Memo.For(Greeting).Clear,
            "Clear(instance)" => () => Memo.Clear(this),
            _ => () => Memo.InvalidateTag(Tag),
        };
        invalidate();
    }

    private T Ran<T>(T result)
    {
        Interlocked.Increment(ref _runs);
        return result;
    }

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private int Serial() => ++_runs;

    [Memoize]
    private int Twice() => 2 * Serial();

    [Memoize]
    private string Greeting(int key)
    {
        Memo.DependOnTag(Tag);
        return Ran(key == 0 ? "nobody" : User());
    }

    [Memoize]
    private string Page() => Greeting(1);

    [Memoize]
    private async Task<string> GreetingAsync()
    {
        await Task.Delay(1).ConfigureAwait(false);
        return Ran(User());
    }

    [Memoize]
    private string FromTask() => Ran(Task.Run(User).Result);

    [Memoize(ExpireAfter = "1h", MaxSize = 10)]
    private string Expiring() => Ran(User());

    [Memoize]
    private string Weak([WeakKey] object key) => Ran(User());

    [Memoize(Store = nameof(Store))]
    private string Stored() => Ran(User());

    // The second call of Middle finds Outermost(0) stored.
    [Memoize(Lifetime = MemoLifetime.Call)]
    private string Outermost(int depth) => depth == 0 ? Ran(User()) : Outermost(0) is not null ? Middle() : "";

    [Memoize]
    private string Middle() => Outermost(0);

    [Memoize]
    private string SelfSufficient()
    {
        using var transaction = Ambient.Begin();
        return Ran(InScope("own", () => Row() is not null ? User() : ""));
    }

    [Memoize]
    private string Slow(int key)
    {
        var user = Ran(User());
        return user != "ada" ? user : key > 0 ? _gate.Pass(user) : throw _gate.Pass(new IOException(user));
    }

    [Memoize]
    private Task<string> SlowAsync() => _gate.PassAsync(Ran(User()));

    [Memoize]
    private IEnumerable<string> Lines()
    {
        yield return "Hello";
        yield return User();
    }

    [Memoize]
    private string Report() => Ran(Row());

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private string ScopedReport() => Ran(Row());

    [Memoize]
    private Tuple<string> Boxed() => Tuple.Create(User());

    [Memoize]
    private long Ladder(int n) =>
        Ran((n == 0 ? 0 : Math.Max(Ladder(n - 1), Ladder(Math.Max(0, n - 2)))) + User().Length);
}
