using Tests.Concurrency;

namespace Tests.Keys;

/// <summary>A caller that reuses its collection while an async body is away must not spoil the entry.</summary>
public sealed class ChangedArgumentTests
{
    private readonly Gate _gate = new();
    private int _runs;

    [Fact]
    public async Task A_result_made_from_a_changed_list_goes_to_its_caller_alone()
    {
        List<int> items = [1, 2, 3];
        var changed = Sum(items);
        var waiting = Sum([1, 2, 3]);

        items.Add(4);
        _gate.Open();

        Assert.Equal((10, 6), (await changed, await waiting));
        Assert.Equal(6, await Sum([1, 2, 3]));
        Assert.Equal(2, _runs);
    }

    [Fact]
    public async Task So_does_that_of_a_waiter_that_has_to_run_the_body_after_all()
    {
        List<int> first = [1, 2, 3], second = [1, 2, 3];
        Task<int>[] calls = [Sum(first), Sum(second)];

        first.Add(4);
        second.Add(5);
        _gate.Open();

        Assert.Equal((10, 11), (await calls[0], await calls[1]));
        Assert.Equal(6, await Sum([1, 2, 3]));
    }

    [Fact]
    public async Task So_does_one_from_an_array_in_a_tuple()
    {
        int[] items = [1, 2, 3];
        var changed = Scaled((items, 2));

        items[0] = 5;
        _gate.Open();

        Assert.Equal(20, await changed);
        Assert.Equal(12, await Scaled(([1, 2, 3], 2)));
    }

    [Fact]
    public async Task So_does_one_from_a_list_in_the_struct_that_it_runs_on()
    {
        List<int> items = [1, 2, 3];
        var changed = new Batch(items).Sum(_gate);

        items.Add(4);
        _gate.Open();

        Assert.Equal(10, await changed);
        Assert.Equal(6, await new Batch([1, 2, 3]).Sum(_gate));
    }

    [Fact]
    public async Task A_change_after_the_task_has_completed_is_harmless()
    {
        List<int> items = [1, 2, 3];
        var first = Sum(items);
        _gate.Open();
        Assert.Equal(6, await first);

        items.Add(4);

        Assert.Equal(6, await Sum([1, 2, 3]));
        Assert.Equal(1, _runs);
    }

    [Memoize]
    private async Task<int> Sum(List<int> items)
    {
        await _gate.PassAsync(Interlocked.Increment(ref _runs));
        return items.Sum();
    }

    [Memoize]
    private async ValueTask<int> Scaled((int[] Items, int Factor) order)
    {
        await _gate.PassAsync(0);
        return order.Items.Sum() * order.Factor;
    }

    private readonly struct Batch(List<int> items)
    {
        [Memoize]
        public async Task<int> Sum([NotKey] Gate gate)
        {
            await gate.PassAsync(0);
            return items.Sum();
        }
    }
}
