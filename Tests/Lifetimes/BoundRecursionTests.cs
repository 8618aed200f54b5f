using Tests.Concurrency;
using static Tests.Concurrency.Threads;
using static Tests.Lifetimes.Requests;

namespace Tests.Lifetimes;

/// <summary>Results that may not be shared are still kept for the recursion that needs them.</summary>
[Collection(nameof(Alone))]
public sealed class BoundRecursionTests
{
    private const int Depth = 20;
    private const long Leaves = 10_946;

    private readonly string _tag = Guid.NewGuid().ToString();
    private readonly Gate _gate = new();
    private Func<string> _leaf = User;
    private Task<long>? _leftRunning;
    private int _runs;

    [Fact]
    public void In_a_transaction_that_has_cleared_the_member()
    {
        using var transaction = Ambient.Begin();
        Memo.For(Count).Clear();
        _leaf = Row;

        AssertIsLinear(Count(Depth));
    }

    [Fact]
    public async Task In_work_that_outlives_its_scope()
    {
        var work = InScope("ada", () => Start(() => Count(_gate.Pass(Depth))));
        _gate.Open();

        AssertIsLinear(await work);
    }

    [Fact]
    public async Task Beside_the_loads_of_another_scope()
    {
        _leaf = () => User() == "ada" ? _gate.Pass("") : "";
        var first = Start(() => InScope("ada", () => Impatient(Depth)));
        await _gate.Reached;

        AssertIsLinear(InScope("bob", () => Impatient(Depth)));

        _gate.Open();
        await first;
    }

    [Fact]
    public async Task In_work_that_outlives_the_outermost_load()
    {
        using var suspension = Memo.SuspendTag(_tag);
        _leaf = Tagged;
        StartAndLeave();
        _gate.Open();

        AssertIsLinear(await _leftRunning!);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void In_an_iterator(bool usesScope)
    {
        using var suspension = Memo.SuspendTag(_tag);
        _leaf = usesScope ? User : Tagged;

        AssertIsLinear(InScope("ada", () => Items(Depth).Sum()), most: Depth * Depth);
    }

    private void AssertIsLinear(long count, int most = 4 * Depth)
    {
        Assert.Equal(Leaves, count);
        Assert.InRange(_runs, Depth, most);
    }

    private string Tagged()
    {
        Memo.DependOnTag(_tag);
        return "";
    }

    private long Step(int n, Func<int, long> next)
    {
        Interlocked.Increment(ref _runs);
        if (n >= 2)
        {
            return next(n - 1) + next(n - 2);
        }

        _leaf();
        return 1;
    }

    [Memoize]
    private long Count(int n) => Step(n, Count);

    [Memoize(MaxWait = "0s")]
    private long Impatient(int n) => Step(n, Impatient);

    [Memoize]
    private IEnumerable<long> Items(int n)
    {
        yield return Step(n, smaller => Items(smaller).Sum());
    }

    [Memoize]
    private long Background() => Count(_gate.Pass(Depth));

    [Memoize]
    private bool StartAndLeave()
    {
        _leftRunning = Start(Background);
        return _gate.Reached.Wait(Patience);
    }
}
