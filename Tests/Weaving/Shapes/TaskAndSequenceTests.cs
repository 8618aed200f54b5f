using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class TaskAndSequenceTests
{
    private readonly Tasks _tasks = new();
    private readonly AssemblyToProcess.Sequences _sequences = new();

    [Fact]
    public async Task Every_kind_of_task_runs_once()
    {
        Func<Task>[] calls =
        [
            async () => Assert.Equal(1, await _tasks.TaskOf(1)),
            () => _tasks.Plain(1),
            async () => Assert.Equal("a", await _tasks.ValueTaskOf("a")),
            () => _tasks.PlainValueTask(1).AsTask(),
        ];
        foreach (var (call, runs) in calls.Select(call => (call, 1)).Concat(calls.Select(call => (call, 0))))
        {
            var task = Task.CompletedTask;
            Assert.Equal(runs, Runs.During(() => task = call()));
            await task;
        }
    }

    [Fact]
    public void An_endless_sequence_is_produced_once_and_on_demand()
    {
        Assert.Equal([5, 6], _sequences.Naturals(5).Take(2));
        Assert.Equal([5, 6, 7], _sequences.Naturals(5).Take(3));
        Assert.Equal(3, _sequences.Produced);
    }

    [Fact]
    public void A_callers_token_stops_only_its_own_enumeration()
    {
        Assert.Equal(5, _sequences.Naturals(5).First());
        Assert.ThrowsAny<OperationCanceledException>(() => _sequences.Naturals(5, new(canceled: true)).ElementAt(1));
        Assert.Equal(6, _sequences.Naturals(5).ElementAt(1));
    }

    [Fact]
    public void An_untyped_sequence_is_replayed()
    {
        Assert.Equal([1, 1], _sequences.Untyped(1).Cast<int>().Concat(_sequences.Untyped(1).Cast<int>()));
        Assert.Equal(1, _sequences.Produced);
    }

    [Fact]
    public async Task An_async_sequence_is_replayed()
    {
        Assert.Equal(["a"], await _sequences.Stream("a").ToListAsync());
        Assert.Equal(["a"], await _sequences.Stream("a").ToListAsync());
        Assert.Equal(1, _sequences.Produced);
    }

    [Fact]
    public void A_collection_is_returned_as_it_is()
    {
        Assert.IsAssignableFrom<IReadOnlyList<int>>(_sequences.Collection(1));
        Assert.Same(_sequences.Collection(1), _sequences.Collection(1));
    }
}
