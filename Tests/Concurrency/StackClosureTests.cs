using System.Reflection;
using Memoize.CompilerServices;
using Memoize.Discovery;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>
/// Only one thread can call a function whose closure is on the stack, so its cache takes no lock. Yet any thread may
/// clear all caches.
/// </summary>
public class StackClosureTests
{
    private const int Side = 30;
    private const long Paths = 118_264_581_564_861_424;

    // The body must stay self-contained, so it signals through fields and not through a Gate.
    private volatile bool _isHalfWay;
    private volatile bool _mayGoOn;

    [Fact]
    public void The_fixture_does_take_that_path()
    {
        const MethodTraits Unlocked = MethodTraits.ClosureOnStack | MethodTraits.SelfContained;
        var functions = typeof(StackClosureTests)
            .GetMethods(BindingFlags.Instance | BindingFlags.Static | BindingFlags.NonPublic)
            .Where(method => method.IsDefined(typeof(MemoizeAttribute)));

        Assert.Equal([Unlocked, Unlocked], functions.Select(each => MethodFinder.Find(each)!.Member.Traits & Unlocked));
    }

    [Fact]
    public void ClearAll_between_two_calls_makes_the_second_run()
    {
        var runs = 0;
        Assert.Equal((1, 1), (Run(7), Run(7)));

        Memo.ClearAll();

        Assert.Equal((2, 2), (Run(7), Run(7)));

        [Memoize]
        int Run(int key) => key > 0 ? ++runs : 0;
    }

    [Fact]
    public async Task ClearAll_half_way_through_the_recursion_leaves_its_answer_right()
    {
        var counting = Start(() => CountPaths(Side));
        try
        {
            WaitUntil(() => _isHalfWay);
            Memo.ClearAll();
        }
        finally
        {
            _mayGoOn = true;
        }

        Assert.Equal(Paths, await counting);
    }

    [Fact]
    public async Task So_does_ClearAll_at_any_moment()
    {
        // Few enough paths that the recursion ends soon even if no entry lasts.
        const int Small = 7;
        _mayGoOn = true;

        var counting = Start(() => Enumerable.Range(0, 2000).Select(_ => CountPaths(Small)).Distinct().ToArray());
        var clearing = Start(() =>
        {
            while (!counting.IsCompleted)
            {
                Memo.ClearAll();
            }

            return true;
        });

        await Task.WhenAll(counting, clearing);
        Assert.Equal(3432, Assert.Single(await counting));
    }

    private long CountPaths(int side)
    {
        return From(0, 0);

        [Memoize]
        long From(int row, int column)
        {
            if (row == side / 2 && column == side / 2)
            {
                _isHalfWay = true;
                while (!_mayGoOn)
                {
                }
            }

            return row == side || column == side ? 1 : From(row + 1, column) + From(row, column + 1);
        }
    }
}

/// <summary>The same tests on the process's own caches, where the hit path is inlined.</summary>
[Collection(nameof(Alone))]
public sealed class StackClosureOutsideIsolationTests : StackClosureTests;
