using Memoize.Partitions;
using Tests.Keys;

namespace Tests.Lifetimes;

/// <summary>Each test keeps the ended place, the owner and a captured flow alive, as a timer would.</summary>
public class ReleaseTests
{
    private readonly Fresh _owner = new();
    private readonly List<object> _alive = [];

    [Fact]
    public void An_ended_isolation_holds_no_keys_or_results()
    {
        using var outerScope = Memo.BeginScope();
        AssertReleasedBy(
            Memo.Isolate(),
            () => Fresh.Static(1),
            () => Fresh.Stored(1),
            () => Fresh.Scoped(1),
            () => _owner.Property,
            _owner.ScopedInstance,
            () =>
            {
                var key = new object();
                Fresh.Generic(key);
                return key;
            });
    }

    [Fact]
    public void Nor_does_a_scope_that_began_in_it_and_is_still_open()
    {
        var isolation = Memo.Isolate();
        using var scope = Memo.BeginScope();

        AssertReleasedBy(isolation, () => Fresh.Scoped(1), _owner.ScopedInstance);
    }

    [Fact]
    public void A_call_that_races_the_end_of_an_isolation_does_not_tie_it_to_the_object()
    {
        var late = Garbage.Track(() =>
        {
            using var isolation = Memo.Isolate();
            var isolated = AmbientMode.Isolation;
            var root = isolated.Root!;
            isolation.Dispose();
            root.Child(_owner, create: true);
            return isolated;
        });

        Assert.True(Garbage.IsCollected(late));
    }

    [Fact]
    public void An_ended_scope_holds_no_results() =>
        AssertReleasedBy(Memo.BeginScope(), () => Fresh.Scoped(1), _owner.ScopedInstance, _owner.ScopedForAll);

    [Fact]
    public void Nor_does_an_isolation_that_began_in_it_and_is_still_open()
    {
        var scope = Memo.BeginScope();
        using var isolation = Memo.Isolate();

        AssertReleasedBy(scope, () => Fresh.Scoped(1), _owner.ScopedInstance);
    }

    [Fact]
    public void An_open_isolation_or_scope_keeps_no_object_alive()
    {
        using var isolation = Memo.Isolate();
        using var scope = Memo.BeginScope();

        Assert.True(Garbage.IsCollected(Garbage.Track(() =>
        {
            var owner = new Fresh();
            _ = (owner.Property, owner.ScopedInstance());
            return owner;
        })));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_ended_call_holds_no_results(bool throws)
    {
        var results = new List<WeakReference>();

        var error = Record.Exception(() => Solve(2, results, throws));
        var asyncError = await Record.ExceptionAsync(() => SolveAsync(2, results, throws));

        Assert.Equal((throws, throws), (error is FormatException, asyncError is FormatException));
        Assert.Equal(4, results.Count);
        Assert.All(results, result => Assert.True(Garbage.IsCollected(result)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Overlapping_places_do_not_pile_up(bool isolates)
    {
        IDisposable? current = null;
        var places = Enumerable.Range(0, 4).Select(_ => Garbage.Track(() =>
        {
            using var previous = current;
            return current = isolates ? Memo.Isolate() : Memo.BeginScope();
        })).ToList();

        using var last = current;
        Assert.True(Garbage.IsCollected(places[0]));
    }

    [Fact]
    public void Scopes_that_end_in_another_flow_do_not_pile_up()
    {
        var scopes = Enumerable.Range(0, 5).Select(_ => Garbage.Track(() =>
        {
            var scope = Memo.BeginScope();
            Flow.Elsewhere(scope.Dispose);
            return scope;
        })).ToList();

        Assert.True(Garbage.IsCollected(scopes[2]));
    }

    [Fact]
    public void Calls_that_each_start_the_next_do_not_pile_up()
    {
        var flow = new Flow();
        var calls = Enumerable.Range(0, 3).Select(_ => Garbage.Track(() =>
        {
            (flow, var call) = flow.Run(Capture);
            return call;
        })).ToList();

        Assert.True(Garbage.IsCollected(calls[0]));
        GC.KeepAlive(flow);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static (Flow, object) Capture() => (new Flow(), Memoize.Loading.LoadContext.Current!.Calls!);

    [Memoize(Lifetime = MemoLifetime.Call)]
    private object Solve(int n, [NotKey] List<WeakReference> results, bool throws)
    {
        _alive.Add(new Flow());
        if (n > 0)
        {
            results.Add(Garbage.Track(() => Solve(n - 1, results, throws: false)));
        }

        return throws ? throw new FormatException() : new();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private async Task<object> SolveAsync(int n, [NotKey] List<WeakReference> results, bool throws)
    {
        _alive.Add(new Flow());
        if (n > 0)
        {
            results.Add(new WeakReference(await SolveAsync(n - 1, results, throws: false)));
        }

        return throws ? throw new FormatException() : new();
    }

    private void AssertReleasedBy(IDisposable place, params Func<object>[] calls)
    {
        var entries = Array.ConvertAll(calls, Garbage.Track);
        _alive.AddRange([place, new Flow()]);
        GC.Collect();
        Assert.All(entries, entry => Assert.True(entry.IsAlive));

        place.Dispose();

        Assert.All(entries, entry => Assert.True(Garbage.IsCollected(entry)));
        GC.KeepAlive(this);
    }
}
