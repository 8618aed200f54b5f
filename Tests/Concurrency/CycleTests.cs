using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class CycleTests
{
    [Fact]
    public async Task A_method_that_calls_itself_with_the_same_key_finishes_as_it_does_unwoven()
    {
        Subject subject = null!;
        subject = new(run => run.Number == 1 ? $"outer({subject.Get(1)})" : "inner");

        Assert.Equal("outer(inner)", await Start(() => subject.Get(1)));
        Assert.Equal("outer(inner)", subject.Get(1));
    }

    [Fact]
    public async Task It_also_finishes_when_the_inner_call_is_on_another_thread()
    {
        Subject subject = null!;
        subject = new(run => run.Number == 1 ? $"outer({Start(() => subject.Get(1)).Result})" : "inner");

        Assert.Equal("outer(inner)", await Start(() => subject.Get(1)));
    }

    [Fact]
    public async Task It_also_finishes_across_awaits()
    {
        AsyncSubject subject = null!;
        subject = new(async run =>
        {
            await Task.Yield();
            return run.Number == 1 ? $"outer({await Task.Run(() => subject.Get(1))})" : "inner";
        });

        Assert.Equal("outer(inner)", await subject.Get(1).InTime());
        Assert.Equal("outer(inner)", await subject.Get(1));
    }

    [Fact]
    public async Task It_also_finishes_when_self_contained()
    {
        var ring = new SelfContainedRing(size: 1);

        Assert.Equal(2, await Start(() => ring.Follow(0, hops: 1)));
        Assert.Equal(2, ring.Follow(0, hops: 0));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public async Task Threads_that_each_need_the_next_ones_key_all_finish(int size)
    {
        using var allRunning = new Barrier(size);
        Subject subject = null!;
        subject = new(run =>
            run.Number <= size && allRunning.SignalAndWait(Patience) ? subject.Get((run.Key + 1) % size) : "end");

        Assert.All(await Task.WhenAll(StartMany(size, key => subject.Get(key))), end => Assert.Equal("end", end));
        Assert.Equal(size + 1, subject.Runs);
        WaitUntilIdle(subject.Get);
    }

    [Fact]
    public async Task Self_contained_runs_that_need_each_other_finish()
    {
        var ring = new SelfContainedRing(size: 2);

        var results = await Task.WhenAll(StartMany(2, key => ring.Follow(key, hops: 1)));

        Assert.Equal([1, 2], results.Order());
        var member = Memo.For(ring.Follow).FindCache(create: false)!.Member;
        Assert.True(member.Has(Memoize.CompilerServices.MethodTraits.SelfContained));
    }

    /// <summary>Each task descends to its own depth before it waits, so the waits cross levels both ways.</summary>
    [Fact]
    public async Task Tasks_that_need_each_other_finish_whatever_their_depths_and_order()
    {
        const int Size = 5;
        var random = new Random(5);
        for (var round = 0; round < 100; round++)
        {
            var depths = Enumerable.Range(0, Size).Select(_ => random.Next(4)).ToArray();
            var turns = depths.Select(_ => new TaskCompletionSource()).ToArray();
            var firstRuns = depths.Sum() + Size;
            AsyncSubject subject = null!;
            subject = new(async run =>
            {
                var (task, level) = Math.DivRem(run.Key, 10);
                if (run.Number > firstRuns || level > 0)
                {
                    return run.Number > firstRuns ? "end" : await subject.Get(run.Key - 1);
                }

                await turns[task].Task;
                var next = (task + 1) % Size;
                return await subject.Get((next * 10) + (round % (depths[next] + 1)));
            });

            await Task.Run(() =>
            {
                var callers = depths.Select((depth, task) => subject.Get((task * 10) + depth)).ToArray();
                Array.ForEach(turns.OrderBy(_ => random.Next()).ToArray(), turn => turn.SetResult());
                return Task.WhenAll(callers);
            }).InTime();

            Assert.Equal(firstRuns + 1, subject.Runs);
        }
    }

    private sealed class SelfContainedRing(int size)
    {
        private int _running;

        [Memoize(MaxWait = "1h")]
        public int Follow(int key, [NotKey] int hops)
        {
            Interlocked.Increment(ref _running);
            while (Volatile.Read(ref _running) < size)
            {
                // A barrier is code that the weaver has not seen.
            }

            return hops == 0 ? 1 : Follow((key + 1) % size, hops - 1) + 1;
        }
    }
}
