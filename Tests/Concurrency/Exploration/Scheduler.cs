using System.Collections.Concurrent;

namespace Tests.Concurrency;

/// <summary>Runs real threads one at a time, and lets <see cref="Choices"/> decide which goes on.</summary>
/// <remarks>
/// A thread can lose its turn wherever it calls <see cref="Pause"/>, and when it waits for another's run. The runtime
/// reports that wait to the thread's synchronization context, so the library needs no hooks, and the scheduler also
/// decides whether the wait times out. Each timeout, and each switch away from a thread that could go on, spends one
/// of <paramref name="disturbances"/>: few races need more than two.
/// </remarks>
internal sealed class Scheduler(Choices choices, int disturbances)
{
    private readonly List<Actor> _actors = [];
    private readonly ConcurrentQueue<string> _trace = new();
    private readonly TaskCompletionSource _done = new();
    private int _disturbancesLeft = disturbances;

    public int Timeouts { get; private set; }

    public int Waits { get; private set; }

    public string Trace => string.Join(", ", _trace);

    public void Run(params Action[] actors)
    {
        _actors.AddRange(actors.Select((_, index) => new Actor(this, (char)('A' + index))));
        foreach (var (actor, work) in _actors.Zip(actors))
        {
            new Thread(() => Play(actor, work)) { IsBackground = true }.Start();
        }

        PassTurn(from: null);
        Assert.True(_done.Task.Wait(Threads.Patience), $"Stuck after {Trace}");
        _actors.ForEach(actor => actor.Turn.Dispose());
    }

    public void Pause(string place)
    {
        if (SynchronizationContext.Current is Actor actor)
        {
            _trace.Enqueue($"{actor.Name} {place}");
            if (PassTurn(actor) != actor)
            {
                actor.Turn.WaitOne();
            }
        }
    }

    private void Play(Actor actor, Action work)
    {
        try
        {
            actor.Turn.WaitOne();
            SynchronizationContext.SetSynchronizationContext(actor);
            work();
            actor.HasFinished = true;
            PassTurn(actor);
        }
        catch (Exception error)
        {
            _done.TrySetException(new InvalidOperationException($"Failed after {Trace}", error));
        }
    }

    private Actor? PassTurn(Actor? from)
    {
        var unfinished = _actors.FindAll(actor => !actor.HasFinished);
        if (unfinished.Count == 0)
        {
            _done.SetResult();
            return null;
        }

        var ready = unfinished.FindAll(actor => actor.CanGoOn());
        Assert.True(ready.Count > 0, "All threads wait for each other.");
        List<Actor> free = ready.Contains(from!) ? [from!] : ready;
        var next = choices.Pick(_disturbancesLeft > 0 ? unfinished : free);
        _disturbancesLeft -= free.Contains(next) ? 0 : 1;
        Timeouts += ready.Contains(next) ? 0 : 1;
        if (next != from)
        {
            next.Turn.Set();
        }

        return next;
    }

    private sealed class Actor : SynchronizationContext
    {
        private const int ShortestMaxWait = 30 * 60 * 1000;

        private readonly Scheduler _scheduler;
        private IntPtr[]? _awaited;

        public Actor(Scheduler scheduler, char name)
        {
            (_scheduler, Name) = (scheduler, name);
            SetWaitNotificationRequired();
        }

        public char Name { get; }

        public AutoResetEvent Turn { get; } = new(initialState: false);

        public bool HasFinished { get; set; }

        public bool CanGoOn()
        {
            if (_awaited is not null && WaitHelper(_awaited, waitAll: false, 0) != WaitHandle.WaitTimeout)
            {
                _awaited = null;
            }

            return _awaited is null;
        }

        public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
        {
            if (millisecondsTimeout < ShortestMaxWait)
            {
                return WaitHelper(waitHandles, waitAll, millisecondsTimeout);
            }

            _awaited = waitHandles;
            _scheduler.Waits++;
            _scheduler.Pause("waits");
            var result = _awaited is null ? 0 : WaitHandle.WaitTimeout;
            _awaited = null;
            return result;
        }
    }
}
