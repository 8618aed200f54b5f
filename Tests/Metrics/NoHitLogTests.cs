using Tests.Concurrency;

namespace Tests.Metrics;

/// <summary>A member is logged once in a process, so each test has members of its own.</summary>
[Collection(nameof(Alone))]
public sealed class NoHitLogTests : IDisposable
{
    private const int Many = 10_000;

    private readonly LogLines _log = new(nameof(NoHitLogTests));

    public void Dispose() => _log.Dispose();

    [Fact]
    public void A_new_object_for_each_call_is_logged_once()
    {
        Repeat(_ => Search("secret", new Filter(), new Filter()));

        _log.AssertOneWith("NoHitLogTests.Search has", "no hit", "for 'filter' is", "by reference", "[ValueKey]");
        Assert.DoesNotContain("secret", _log.All.Single());
    }

    [Fact]
    public void So_is_a_list_of_new_objects_for_a_task()
    {
        Repeat(_ => SearchAsync([new Filter()], [1]));

        _log.AssertOneWith("SearchAsync", "for 'filters' is", "by reference");
    }

    [Fact]
    public void So_is_a_new_closure()
    {
        Repeat(index => Apply(x => x * index, 1));

        _log.AssertOneWith("for 'function' is or holds a delegate");
        Assert.DoesNotContain("[ValueKey]", _log.All.Single());
    }

    [Fact]
    public void So_is_a_new_instance()
    {
        Repeat(_ => new Service().Price(1));

        _log.AssertOneWith("Service.Price", "new instance for each call", "IgnoreThis");
    }

    [Fact]
    public void So_is_a_local_function_that_each_call_uses_once()
    {
        Repeat(index =>
        {
            return Add(1);

            [Memoize]
            int Add(int other) => index + other;
        });

        _log.AssertOneWith("captures variables");
    }

    [Fact]
    public void So_is_a_new_scope()
    {
        Repeat(_ =>
        {
            using var scope = Memo.BeginScope();
            return Scoped(1);
        });

        _log.AssertOneWith("Scoped", "longer Lifetime");
    }

    [Fact]
    public void So_is_a_cache_that_is_too_small()
    {
        Repeat(index => Small(index));

        _log.AssertOneWith("Small", "raise MaxSize");
    }

    [Fact]
    public void So_is_a_value_that_never_repeats_on_one_instance()
    {
        var service = new Service();

        Repeat(index => service.At(new DateTime(index)));

        _log.AssertOneWith("Service.At", "for 'time' may differ in every call", "[NotKey]");
    }

    [Fact]
    public void So_is_a_recursion_that_makes_new_objects_before_it_ends()
    {
        Branch(new Filter(), 13);

        _log.AssertOneWith("Branch", "for 'filter' is");
    }

    [Fact]
    public async Task A_listener_can_use_the_cache_that_it_is_told_about()
    {
        var (current, answers) = (0, new List<(int, int)>());
        _log.OnLine = () => answers.Add((current, Echo(current)));

        await Threads.Start(() => Enumerable.Range(0, Many).Count(index => Echo(current = index) == index));

        var (key, answer) = Assert.Single(answers);
        Assert.Equal(key, answer);
        Assert.Equal(new MemoStats(Hits: 1, Misses: Many, Evictions: 0, Count: Many), Memo.For(Echo).Stats);
    }

    [Fact]
    public void A_member_that_has_hit_is_silent_even_if_that_instance_is_gone()
    {
        var service = new Service();
        _ = service.Tax(1) + service.Tax(1);

        Repeat(_ => new Service().Tax(1));

        Assert.Empty(_log.All);
    }

    [Fact]
    public async Task A_deep_recursion_is_silent_on_its_way_down_and_afterwards()
    {
        await Threads.Start(() => Triangle(2 * Many));
        await Task.Run(() => TriangleAsync(Many));
        for (var leaf = 0; leaf < 1000; leaf++)
        {
            Triangle(-leaf - Many * 3);
        }

        Assert.Empty(_log.All);
    }

    [Fact]
    public void Disabled_calls_isolated_calls_and_results_for_one_use_are_silent()
    {
        using (Memo.Disable())
        {
            Repeat(index => Quiet(index));
        }

        using (Memo.Isolate())
        {
            Repeat(index => Quiet(index) + Quiet(index));
        }

        Repeat(index => index < 1000 ? Quiet(index) : OneUse());

        Assert.Empty(_log.All);
    }

    private static void Repeat(Func<int, object> call)
    {
        for (var index = 0; index < Many; index++)
        {
            call(index);
        }
    }

    [Memoize]
    private static int Search(string text, Filter filter, [NotKey] Filter ignored) => 0;

    [Memoize]
    private static Task<int> SearchAsync(List<Filter> filters, int[] pages) => Task.FromResult(0);

    [Memoize]
    private static int Apply(Func<int, int> function, int argument) => function(argument);

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private static int Scoped(int key) => key;

    [Memoize(MaxSize = 10)]
    private static int Small(int key) => key;

    [Memoize]
    private static int Branch(Filter filter, int depth) =>
        depth == 0 ? 1 : Branch(new Filter(), depth - 1) + Branch(new Filter(), depth - 1);

    [Memoize]
    private static int Echo(int key) => key;

    [Memoize(GrowStack = true)]
    private static long Triangle(int n) => n <= 0 ? 1 : Triangle(-n) + Triangle(n - 1);

    [Memoize]
    private static async Task<int> TriangleAsync(int n)
    {
        await Task.Yield();
        return n == 0 ? 0 : await TriangleAsync(n - 1) + n;
    }

    [Memoize]
    private static int Quiet(int key) => key;

    [Memoize(ExpireAfterUses = 1)]
    private static int OneUse() => 0;

    private sealed class Filter;

    private sealed class Service
    {
        private readonly int _rate = 2;

        [Memoize]
        public int Price(int product) => product * _rate;

        [Memoize]
        public int Tax(int product) => product * _rate;

        [Memoize]
        public long At(DateTime time) => time.Ticks * _rate;
    }
}
