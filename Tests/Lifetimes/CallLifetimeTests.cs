namespace Tests.Lifetimes;

public class CallLifetimeTests
{
    private int _runs;

    [Fact]
    public void Each_outermost_call_starts_clean()
    {
        Assert.Equal(832_040, Fib(30));
        Assert.Equal(31, _runs);

        Assert.Equal(832_040, Fib(30));
        Assert.Equal(62, _runs);
        Assert.Equal(default, Memo.For(Fib).Stats);
    }

    [Fact]
    public async Task Each_outermost_async_call_starts_clean_and_its_branches_share()
    {
        Assert.Equal(6765, await FibAsync(20));
        Assert.Equal(21, _runs);

        Assert.Equal(6765, await FibAsync(20));
        Assert.Equal(42, _runs);
    }

    [Fact]
    public async Task An_exception_ends_the_call()
    {
        Assert.Throws<FormatException>(() => FailAtTheTop(3, top: 3));
        Assert.Equal(2, FailAtTheTop(2, top: 3));
        Assert.Equal(4 + 3, _runs);

        object? inner = null;
        await Assert.ThrowsAsync<FormatException>(() => AroundAsync(0, async () =>
        {
            inner = await AroundAsync(1);
            throw new FormatException();
        }));
        Assert.NotSame(inner, await AroundAsync(1));
    }

    [Fact]
    public void An_exception_caught_inside_does_not()
    {
        Around(0, () =>
        {
            var first = Around(1);
            Assert.Throws<FormatException>(() => Around(2, () => throw new FormatException()));
            Assert.Same(first, Around(1));
        });
    }

    [Fact]
    public async Task Parallel_calls_share_nothing()
    {
        var gate = new TaskCompletionSource();
        var seen = new List<object>();
        var waiting = AroundAsync(0, async () =>
        {
            seen.Add(await AroundAsync(1));
            await gate.Task;
        });

        await AroundAsync(0, async () => seen.Add(await AroundAsync(1)));
        gate.SetResult();
        await waiting;

        Assert.Equal(2, seen.Distinct().Count());
    }

    [Fact]
    public void Inside_the_call_its_cache_can_be_seen_and_cleared()
    {
        Around(0, () =>
        {
            var first = Around(1);
            Assert.Same(first, Around(1));
            Assert.Equal(new MemoStats(1, 2, 0, 1), Memo.For(Around).Stats);

            Assert.True(Memo.Invalidate(() => Around(1, null)));
            var second = Around(1);
            Memo.ClearAll();
            Assert.Equal(3, new[] { first, second, Around(1) }.Distinct().Count());
        });
    }

    [Fact]
    public void An_isolation_inside_the_call_does_not_see_its_entries()
    {
        Around(0, () =>
        {
            var first = Around(1);
            using (Memo.Isolate())
            {
                Assert.NotSame(first, Around(1));
            }

            Assert.Same(first, Around(1));
        });
    }

    [Fact]
    public void Work_that_outlives_the_call_starts_a_call_of_its_own()
    {
        (Flow Flow, object Result) inside = default;
        Around(0, () => inside = (new Flow(), Around(1)));

        Assert.NotSame(inside.Result, inside.Flow!.Run(() => Around(1)));
    }

    [Fact]
    public void A_recursion_over_objects_keeps_each_objects_entries_for_the_call()
    {
        var nodes = new List<Node> { new(null, null) };
        while (nodes.Count <= 40)
        {
            nodes.Add(new Node(nodes[^1], nodes[^1]));
        }

        Assert.Equal(1L << 40, nodes[^1].Paths());
        Assert.Equal(1L << 40, nodes[^1].Paths());
        Assert.All(nodes, node => Assert.Equal(2, node.Runs));
    }

    [Fact]
    public void The_call_continues_on_a_grown_stack()
    {
        Assert.Equal(30_000, Deep(30_000));
        Assert.Equal(30_001, _runs);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static object Around(int key, [NotKey] Action? inside = null)
    {
        inside?.Invoke();
        return new();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static async Task<object> AroundAsync(int key, [NotKey] Func<Task>? inside = null)
    {
        await (inside?.Invoke() ?? Task.CompletedTask);
        return new();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private long Fib(int n)
    {
        _runs++;
        return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private async Task<long> FibAsync(int n)
    {
        Interlocked.Increment(ref _runs);
        await Task.Yield();
        return n < 2 ? n : (await Task.WhenAll(FibAsync(n - 1), FibAsync(n - 2))).Sum();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private int FailAtTheTop(int n, int top)
    {
        _runs++;
        var depth = n == 0 ? 0 : FailAtTheTop(n - 1, top) + 1;
        return n == top ? throw new FormatException() : depth;
    }

    [Memoize(Lifetime = MemoLifetime.Call, GrowStack = true)]
    private int Deep(int n)
    {
        _runs++;
        return n == 0 ? 0 : Math.Max(Deep(n - 1), Deep(n - 1)) + 1;
    }

    private sealed class Node(Node? left, Node? right)
    {
        public int Runs { get; private set; }

        [Memoize(Lifetime = MemoLifetime.Call)]
        public long Paths()
        {
            Runs++;
            return left is null ? 1 : left.Paths() + right!.Paths();
        }
    }
}
