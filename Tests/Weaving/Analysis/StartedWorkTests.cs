using Memoize.CompilerServices;

namespace Tests.Weaving.Analysis;

/// <summary>Work that a body starts may outlive it, so the loads of such a body must not reuse a context.</summary>
public class StartedWorkTests
{
    private const string Source = """
        using System.ComponentModel;
        using System.IO;
        using System.Threading.Channels;

        class Yes
        {
            [Memoize] int Runs() => Task.Run(() => 1).Result;
            [Memoize] int Continues(Task task) => task.ContinueWith(_ => { }).Id;
            [Memoize] int Threads() { new Thread(() => { }).Start(); return 1; }
            [Memoize] bool Queues() => ThreadPool.QueueUserWorkItem(_ => { });
            [Memoize] object Times() => new Timer(_ => { }, null, 1, 1);
            [Memoize] object TimesByEvent() => new System.Timers.Timer(1);
            [Memoize] object TimesByProvider(TimeProvider time) => time.CreateTimer(_ => { }, null, default, default);
            [Memoize] bool Loops() => Parallel.For(0, 2, _ => { }).IsCompleted;
            [Memoize] int Queries(int[] all) => all.AsParallel().Sum();
            [Memoize] int Registers(CancellationToken token) { token.Register(() => { }); return 1; }
            [Memoize] object Captures() => ExecutionContext.Capture();
            [Memoize] int Posts(SynchronizationContext context) { context.Post(_ => { }, null); return 1; }
            [Memoize] object Channels() => Channel.CreateUnbounded<int>();
            [Memoize] int GetsATask(string path) { File.ReadAllTextAsync(path); return 1; }
            [Memoize] int GetsAValueTask(Stream stream) { stream.DisposeAsync(); return 1; }
            [Memoize] object Watches() => new FileSystemWatcher();
            [Memoize] int Works(BackgroundWorker worker) { worker.RunWorkerAsync(); return 1; }
            [Memoize] async Task<int> Awaits() { await Task.Yield(); return 1; }
            [Memoize] int ThroughAsyncVoid() { Forget(); return 1; }
            [Memoize] int ThroughAHelper() => Start();
            [Memoize] int ThroughMemoized() => Runs();
            [Memoize] int ThroughACycle(int n) => Ping(n);
            [Memoize] int ThroughALambda(int[] all) => all.Sum(_ => Start());
            [Memoize] int ThroughADelegate() => _start();
            [Memoize] int ThroughAnOverride(Job job) => job.Do();
            [Memoize] int ThroughAnIterator() => Lazily().Sum();
            readonly Func<int> _start = Start;
            async void Forget() { }
            int Ping(int n) => n == 0 ? Start() : ThroughACycle(n - 1);
            IEnumerable<int> Lazily() { yield return Start(); }
            public static int Start() => Task.Run(() => 1).Id;
        }

        class No
        {
            readonly Lock _lock = new();
            int _count;

            [Memoize] long Computes(int n) => n < 2 ? n : Computes(n - 1) + Computes(n - 2);
            [Memoize] int Tells() { Memo.DependOnTag("tag"); return Memo.DoNotCache(1); }
            [Memoize] int Counts() => Interlocked.Increment(ref _count) + Volatile.Read(ref _count);
            [Memoize] int Monitors() { lock (this) return _count; }
            [Memoize] int Locks() { lock (_lock) return _count; }
            [Memoize] int Checks(CancellationToken token) { token.ThrowIfCancellationRequested(); return 1; }
            [Memoize] bool HasNoToken() => CancellationToken.None.IsCancellationRequested;
            [Memoize] string Reads(string path) => File.ReadAllText(path);
            [Memoize] int Queries(int[] all) => all.Where(one => one > 0).Sum();
            [Memoize] string InvokesAnotherDelegate(Func<string> get) => get();
            [Memoize] int CallsANamesake(Idle idle) => idle.Do();
            [Memoize] int IsCalledByAStarter() => 1;
            int Starter() => Yes.Start() + IsCalledByAStarter();
        }

        abstract class Job { public abstract int Do(); }
        class Busy : Job { public override int Do() => Yes.Start(); }
        sealed class Idle { public int Do() => 1; }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_bodies_that_reach_a_task_a_thread_or_a_timer_start_work(bool optimize) =>
        Analysed.OnlyYesHas(MethodTraits.StartsWork, Source, optimize);
}
