using System.Diagnostics;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>
/// Each level of a cycle meets the load that it is inside. A search of all the levels above it would allocate for each
/// of them, so the bytes that a level takes stand for its work.
/// </summary>
[Collection(nameof(Alone))]
public sealed class EndlessCycleTests
{
    private const int FourMegabytes = 4 << 20;
    private const int Window = 60;

    private readonly List<long> _allocatedAtLevel = new(capacity: 100_000);
    private Func<int, int> _next = null!;
    private Func<int, Task<int>> _nextAsync = null!;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task A_cycle_through_a_delegate_throws_after_the_same_work_at_every_level(int length)
    {
        _next = key => Step((key + 1) % length);

        await AssertThrowsAfterEvenWork(Start(() => Step(0), FourMegabytes));
    }

    [Fact]
    public async Task So_does_a_cycle_of_two_members_with_options()
    {
        _next = key => key == 0 ? Expiring(1) : Step(0);

        await AssertThrowsAfterEvenWork(Start(() => Step(0), FourMegabytes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task So_does_a_cycle_of_tasks(int length)
    {
        _nextAsync = key => StepAsync((key + 1) % length);

        await AssertThrowsAfterEvenWork(await Start(() => StepAsync(0), FourMegabytes));
    }

    /// <summary>Each level copies the trace as it rethrows, so its length is that level's work on the way up.</summary>
    [Fact]
    public async Task The_exception_of_a_cycle_of_tasks_does_not_gather_a_frame_for_every_level()
    {
        _nextAsync = StepAsync;
        var cycle = await Start(() => StepAsync(0), FourMegabytes);

        var thrown = await Assert.ThrowsAsync<InsufficientExecutionStackException>(cycle.InTime);

        Assert.Contains(nameof(StepAsync), thrown.Message);
        Assert.InRange(new StackTrace(thrown).FrameCount, 1, _allocatedAtLevel.Count / 2);
    }

    [Fact]
    public async Task An_exception_of_that_type_from_the_body_keeps_its_identity_afterwards()
    {
        var own = new InsufficientExecutionStackException("own");
        var failed = await Start(
            () =>
            {
                _nextAsync = StepAsync;
                _ = StepAsync(0).Exception;
                _nextAsync = key => key == 200 ? Task.FromException<int>(own) : StepAsync(key + 1);
                return StepAsync(1);
            },
            FourMegabytes);

        Assert.Same(own, await Assert.ThrowsAsync<InsufficientExecutionStackException>(failed.InTime));
    }

    private async Task AssertThrowsAfterEvenWork(Task cycle)
    {
        await Assert.ThrowsAsync<InsufficientExecutionStackException>(cycle.InTime);

        Assert.InRange(_allocatedAtLevel.Count, 10 * Window, int.MaxValue);
        Assert.InRange(BytesOfLevelBefore(_allocatedAtLevel.Count - 1), 0, 2 * BytesOfLevelBefore(Window + 10));
    }

    /// <summary>The median, since a level at which an array grows takes more.</summary>
    private long BytesOfLevelBefore(int end) => Enumerable.Range(end - Window, Window)
        .Select(level => _allocatedAtLevel[level + 1] - _allocatedAtLevel[level]).Order().ElementAt(Window / 2);

    private int Note(int key)
    {
        _allocatedAtLevel.Add(GC.GetAllocatedBytesForCurrentThread());
        return key;
    }

    [Memoize]
    private int Step(int key) => _next(Note(key)) + 1;

    [Memoize(ExpireAfter = "1h")]
    private int Expiring(int key) => _next(key) + 1;

    [Memoize]
    private async Task<int> StepAsync(int key) => await _nextAsync(Note(key)) + 1;
}
