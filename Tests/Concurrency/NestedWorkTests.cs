using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>
/// Work belongs to the load whose body started it, whatever that body's thread does meanwhile. Each test scripts the
/// last load of a chain, and every load of the chain has a sibling before it and one after it.
/// </summary>
/// <remarks>They run alone, so that only the cases with a fake clock are inside an isolation.</remarks>
[Collection(nameof(Alone))]
public sealed class NestedWorkTests
{
    private static readonly int[] s_depths = [2, 3, 20];

    public enum Bodies
    {
        Synchronous,
        Yielding,
        AsyncWithoutYielding,
        SynchronousBelowYielding,
    }

    public enum Worker
    {
        Task,
        Thread,
    }

    public enum Effect
    {
        Tag,
        DoNotCache,
        ExpireIn,
    }

    public static IEnumerable<object[]> Workers => Each<Worker>(Chains);

    public static IEnumerable<object[]> Effects => Each<Effect>(Chains);

    public static IEnumerable<object[]> WorkersAndEffects => Each<Effect>(Workers);

    private static IEnumerable<object[]> Chains =>
        Enum.GetValues<Bodies>().SelectMany(_ => s_depths, (bodies, depth) => new object[] { bodies, depth });

    [Theory]
    [MemberData(nameof(WorkersAndEffects))]
    public async Task Work_reaches_the_load_that_started_it(Bodies bodies, int depth, Worker worker, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);

        await chain.Run(() => Begin(worker, chain.Apply));

        Assert.Equal(chain.ReachedFrom(chain.Last), await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(WorkersAndEffects))]
    public async Task Work_does_not_reach_a_deeper_load_that_the_body_has_entered_since(
        Bodies bodies, int depth, Worker worker, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var work = new HeldWork(worker, chain.Apply);

        await chain.Run(work.Begin, () => chain.Load(chain.Deeper, work.Finish));

        Assert.Equal(chain.ReachedFrom(chain.Last), await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(WorkersAndEffects))]
    public async Task Work_that_outlives_its_load_does_not_reach_the_next_load_at_that_depth(
        Bodies bodies, int depth, Worker worker, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var work = new HeldWork(worker, chain.Apply);

        await chain.Run([work.Begin], sibling: [work.Finish]);

        Assert.DoesNotContain(chain.Sibling, await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(WorkersAndEffects))]
    public async Task A_load_that_work_begins_is_nested_in_the_load_that_started_the_work(
        Bodies bodies, int depth, Worker worker, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var begun = new Key(depth + 1, "begun by the work");
        var work = new HeldWork(worker, () => chain.Load(begun, chain.Apply));

        await chain.Run(work.Begin, () => chain.Load(chain.Deeper, work.Finish));

        Assert.Equal(chain.ReachedFrom(begun), await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(Workers))]
    public async Task A_hit_in_work_passes_its_tag_to_the_load_that_started_the_work(
        Bodies bodies, int depth, Worker worker)
    {
        using var chain = new Chain(bodies, depth);
        var tagged = new Key(depth + 1, "tagged");
        await chain.Load(tagged, chain.Apply);
        var work = new HeldWork(worker, () => chain.Load(tagged));

        await chain.Run(work.Begin, () => chain.Load(chain.Deeper, work.Finish));

        Assert.Equal(1, chain.Runs(tagged));
        Assert.Equal(chain.ReachedFrom(tagged), await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(Workers))]
    public async Task Work_that_wants_its_own_load_or_an_ancestor_runs_the_body_at_once(
        Bodies bodies, int depth, Worker worker)
    {
        using var chain = new Chain(bodies, depth);

        await chain.Run(() => Begin(worker, chain.Reenter));

        await chain.AssertOnlyTheOuterRunsAreStored();
    }

    [Theory]
    [MemberData(nameof(Workers))]
    public async Task It_also_does_while_the_body_is_in_a_deeper_load(Bodies bodies, int depth, Worker worker)
    {
        using var chain = new Chain(bodies, depth);
        var work = new HeldWork(worker, chain.Reenter);

        await chain.Run(work.Begin, () => chain.Load(chain.Deeper, work.Finish));

        await chain.AssertOnlyTheOuterRunsAreStored();
    }

    [Theory]
    [MemberData(nameof(Workers))]
    public async Task Work_that_wants_a_deeper_load_waits_and_shares_it(Bodies bodies, int depth, Worker worker)
    {
        using var chain = new Chain(bodies, depth);
        var work = new HeldWork(worker, async () => Assert.Equal(1, await chain.Load(chain.Deeper)));

        await chain.Run(work.Begin, () => chain.Load(chain.Deeper, work.ReleaseUntilItWaits), work.Finish);

        Assert.Equal(1, chain.Runs(chain.Deeper));
    }

    [Theory]
    [MemberData(nameof(Workers))]
    public async Task Work_that_wants_the_next_load_at_its_depth_waits_and_shares_it(
        Bodies bodies, int depth, Worker worker)
    {
        using var chain = new Chain(bodies, depth);
        var work = new HeldWork(worker, async () => Assert.Equal(1, await chain.Load(chain.Sibling)));

        await chain.Run([work.Begin], sibling: [work.ReleaseUntilItWaits]);
        await work.Finish();

        Assert.Equal(1, chain.Runs(chain.Sibling));
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public async Task A_continuation_on_the_thread_of_another_body_reaches_its_own_load(
        Bodies bodies, int depth, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var foreign = new Key(0, "foreign");
        var continuation = new InlineContinuation(chain.Apply);
        var load = chain.Load(foreign, continuation.Await);

        await chain.Run(continuation.Resume);
        await load.InTime();

        Assert.Equal([foreign], await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public async Task A_continuation_from_outside_every_load_reaches_none(Bodies bodies, int depth, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var continuation = new InlineContinuation(chain.Apply);
        var flow = continuation.Await();

        await chain.Run(continuation.Resume);
        await flow.InTime();

        Assert.Empty(await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public async Task A_load_that_a_foreign_continuation_begins_is_not_nested_in_the_body_below_it(
        Bodies bodies, int depth, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var begun = new Key(depth + 1, "begun by the continuation");
        var continuation = new InlineContinuation(() => chain.Load(begun, chain.Apply));
        var flow = continuation.Await();

        await chain.Run(continuation.Resume, () => flow);

        Assert.Equal([begun], await chain.Dropped());
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public async Task A_body_still_reaches_its_load_after_a_foreign_continuation(
        Bodies bodies, int depth, Effect effect)
    {
        using var chain = new Chain(bodies, depth, effect);
        var continuation = new InlineContinuation(() => chain.Load(chain.Deeper));
        var load = chain.Load(new(0, "foreign"), continuation.Await);

        await chain.Run(continuation.Resume, chain.Apply);
        await load.InTime();

        Assert.Equal(chain.ReachedFrom(chain.Last), await chain.Dropped());
    }

    // A synchronous load cannot end while the continuation has its thread, so waiting for it would hang.
    [Theory]
    [InlineData(Bodies.Synchronous, 2, 2)]
    [InlineData(Bodies.Synchronous, 20, 2)]
    [InlineData(Bodies.Yielding, 2, 1)]
    [InlineData(Bodies.Yielding, 20, 1)]
    [InlineData(Bodies.AsyncWithoutYielding, 3, 1)]
    public async Task A_foreign_continuation_shares_the_load_on_its_thread_unless_that_would_block_it(
        Bodies bodies, int depth, int run)
    {
        using var chain = new Chain(bodies, depth);
        var continuation = new InlineContinuation(async () => Assert.Equal(run, await chain.Load(chain.Last)));
        var flow = continuation.Await();

        await chain.Run(continuation.Resume);
        await flow.InTime();

        Assert.Equal(run, chain.Runs(chain.Last));
    }

    private static IEnumerable<object[]> Each<T>(IEnumerable<object[]> rows)
        where T : struct, Enum => rows.SelectMany(_ => Enum.GetValues<T>(), object[] (row, value) => [.. row, value]);

    private static Task Begin(Worker worker, Func<Task> work) =>
        worker == Worker.Task ? Task.Run(work) : Start(work).Unwrap();

    private readonly record struct Key(int Level, string Name = "chain");

    /// <summary>Loads nested <c>depth</c> deep. A body is a list of steps, and returns the number of its run.</summary>
    private sealed class Chain : IDisposable
    {
        private readonly ConcurrentDictionary<Key, int> _runs = [];
        private readonly FakeTimeProvider _clock = new();
        private readonly string _tag = Guid.NewGuid().ToString();
        private readonly IDisposable? _isolation;
        private readonly Bodies _bodies;
        private readonly Effect _effect;

        public Chain(Bodies bodies, int depth, Effect effect = Effect.Tag)
        {
            (_bodies, _effect, Last) = (bodies, effect, new(depth));
            _isolation = effect == Effect.ExpireIn ? Memo.Isolate(_clock) : null;
        }

        public Key Last { get; }

        public Key Sibling => Last with { Name = "after" };

        public Key Deeper => new(Last.Level + 1, "deeper");

        private IEnumerable<Key> Links => Enumerable.Range(1, Last.Level).Select(level => new Key(level));

        public int Runs(Key key) => _runs[key];

        public Task Run(params Func<Task>[] last) => Run(last, sibling: []);

        public Task Run(Func<Task>[] last, Func<Task>[] sibling)
        {
            return Start(() => Descend(1)).Unwrap().InTime();

            Task Descend(int level) => level == Last.Level
                ? Load(Last, last)
                : Load(
                    new(level),
                    () => Load(new(level + 1, "before")),
                    () => Descend(level + 1),
                    () => Load(new(level + 1, "after"), level + 1 == Last.Level ? sibling : []));
        }

        public Task<int> Load(Key key, params Func<Task>[] steps) => _bodies switch
        {
            // Level 0 is for loads beside the chain, which must return to the test before they end.
            _ when key.Level == 0 => GetAsync(key.Level, key.Name, yields: false, steps),
            Bodies.Synchronous => Task.FromResult(Get(key.Level, key.Name, steps)),
            Bodies.SynchronousBelowYielding when key.Level > Last.Level / 2 =>
                Task.FromResult(Get(key.Level, key.Name, steps)),
            _ => GetAsync(key.Level, key.Name, yields: _bodies != Bodies.AsyncWithoutYielding, steps),
        };

        public Task Apply()
        {
            switch (_effect)
            {
                case Effect.Tag:
                    Memo.DependOnTag(_tag);
                    break;
                case Effect.DoNotCache:
                    Memo.DoNotCache(0);
                    break;
                default:
                    Memo.ExpireIn(TimeSpan.FromMinutes(1));
                    break;
            }

            return Task.CompletedTask;
        }

        /// <summary>Only a tag passes upward.</summary>
        public Key[] ReachedFrom(Key key) => _effect == Effect.Tag ? [.. Links.Union([key])] : [key];

        /// <summary>Lets the effect take its course, and finds the keys whose bodies then run again.</summary>
        public async Task<Key[]> Dropped()
        {
            if (_effect != Effect.DoNotCache)
            {
                Assert.Empty(await Missing());
            }

            Memo.InvalidateTag(_tag);
            _clock.Advance(TimeSpan.FromMinutes(1));
            return await Missing();
        }

        public async Task Reenter()
        {
            foreach (var key in Links)
            {
                Assert.Equal(2, await Load(key));
            }
        }

        public async Task AssertOnlyTheOuterRunsAreStored()
        {
            foreach (var key in Links)
            {
                Assert.Equal((1, 2), (await Load(key), Runs(key)));
            }
        }

        public void Dispose() => _isolation?.Dispose();

        private async Task<Key[]> Missing()
        {
            var missing = new List<Key>();
            foreach (var (key, runs) in _runs.OrderBy(pair => pair.Key.Level).ToList())
            {
                missing.AddRange(await Load(key) > runs ? [key] : []);
            }

            return [.. missing];
        }

        // An hour's MaxWait cannot hide a wait that should not have begun.
        [Memoize(MaxWait = "1h")]
        private int Get(int level, string name, [NotKey] Func<Task>[] steps)
        {
            var run = Count(new(level, name));
            foreach (var step in steps)
            {
                step().GetAwaiter().GetResult();
            }

            return run;
        }

        [Memoize(MaxWait = "1h")]
        private async Task<int> GetAsync(int level, string name, [NotKey] bool yields, [NotKey] Func<Task>[] steps)
        {
            var run = Count(new(level, name));
            if (yields)
            {
                await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            }

            foreach (var step in steps)
            {
                await step().ConfigureAwait(false);
            }

            return run;
        }

        private int Count(Key key) => _runs.AddOrUpdate(key, 1, (_, runs) => runs + 1);
    }

    /// <summary>Work that one body starts, and that acts only when another lets it.</summary>
    private sealed class HeldWork(Worker worker, Func<Task> act)
    {
        private readonly Gate _gate = new();
        private Task _work = Task.CompletedTask;
        private volatile Thread? _actor;
        private volatile bool _hasReturned;

        public Task Begin()
        {
            _work = NestedWorkTests.Begin(worker, () =>
            {
                _gate.Pass();
                _actor = Thread.CurrentThread;
                var acting = act();
                _hasReturned = true;
                return acting;
            });
            return Task.CompletedTask;
        }

        public Task Finish()
        {
            _gate.Open();
            return _work;
        }

        /// <summary>A synchronous caller waits by blocking, and an asynchronous one by returning its task.</summary>
        public Task ReleaseUntilItWaits()
        {
            _gate.Open();
            WaitUntil(() => _hasReturned || _actor?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true);
            return Task.CompletedTask;
        }
    }

    /// <summary>Acts in the flow that called <see cref="Await"/>, inside the call of <see cref="Resume"/>.</summary>
    private sealed class InlineContinuation(Func<Task> act)
    {
        private readonly TaskCompletionSource _signal = new();
        private Thread? _actor;

        public async Task Await()
        {
            await _signal.Task.ConfigureAwait(false);
            _actor = Thread.CurrentThread;
            await act().ConfigureAwait(false);
        }

        public Task Resume()
        {
            _signal.SetResult();
            Assert.Same(Thread.CurrentThread, _actor);
            return Task.CompletedTask;
        }
    }
}
