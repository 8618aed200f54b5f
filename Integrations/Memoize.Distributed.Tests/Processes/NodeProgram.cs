using System.Globalization;
using System.Transactions;
using Microsoft.Extensions.Caching.StackExchangeRedis;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Backplane.StackExchangeRedis;
using ZiggyCreatures.Caching.Fusion.Locking.Distributed.Redis;
using ZiggyCreatures.Caching.Fusion.Serialization.SystemTextJson;

namespace Memoize.Distributed.Tests.Processes;

/// <summary>What a <see cref="Node"/> runs. It uses the public API alone, and ends with its input.</summary>
internal static class NodeProgram
{
    private static int s_runs;
    private static int s_calls;
    private static int s_faults;
    private static int s_lastKey;

    public static async Task Main(string[] args)
    {
        using var warnings = new Warnings();
        using var cache = args[0] == "redis" ? Connect(args[1], TimeSpan.FromSeconds(Number(args[2]))) : null;
        using var level = cache is null ? SqliteMemo.Use(args[1]) : DistributedMemo.Use(cache);
        while (Console.ReadLine() is { } line)
        {
            Console.WriteLine(line.Split(' ') switch
            {
                ["get", var key] => Signed(key),
                ["invalidate", var key] => (object)Memo.Invalidate(() => Signed(key)),
                ["clear", _] => Do(Memo.For(Signed).Clear),
                ["tag", var key] => Do(() => Memo.InvalidateTag(key)),
                ["begin"] => Do(() => Transaction.Current = new CommittableTransaction(TimeSpan.Zero)),
                ["forget"] => Do(Memo.ClearAll),
                ["commit"] => Do(Commit),
                ["stampede", var gate] => await Stampede(gate),
                ["load"] => Do(StartLoad),
                ["verify", var count] => Enumerable.Range(1, Number(count)).All(IsRight),
                ["runs"] => s_runs,
                ["calls"] => s_calls,
                ["faults"] => s_faults,
                ["warnings"] => string.Join(' ', warnings.Lines).ReplaceLineEndings(" "),
                _ => throw new ArgumentException($"Unknown command: {line}"),
            });
        }
    }

    private static FusionCache Connect(string address, TimeSpan timeLimit)
    {
        var limit = (int)timeLimit.TotalMilliseconds;
        var redis = $"{address},abortConnect=false,connectTimeout={limit},syncTimeout={limit},asyncTimeout={limit}";
        var cache = new FusionCache(new FusionCacheOptions
        {
            DefaultEntryOptions = { DistributedCacheHardTimeout = timeLimit },
            WaitForInitialBackplaneSubscribe = true,
        });
        cache.SetupDistributedCache(
            new RedisCache(new RedisCacheOptions { Configuration = redis }), new FusionCacheSystemTextJsonSerializer());
        cache.SetupBackplane(new RedisBackplane(new RedisBackplaneOptions { Configuration = redis }));
        cache.SetupDistributedLocker(
            new RedisDistributedLocker(new RedisDistributedLockerOptions { Configuration = redis }));
        return cache;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Do(Action action)
    {
        action();
        return "done";
    }

    private static void Commit()
    {
        using var transaction = (CommittableTransaction)Transaction.Current!;
        Transaction.Current = null;
        transaction.Commit();
    }

    private static async Task<string> Stampede(string gate)
    {
        var calls = Enumerable.Range(0, 20).Select(_ => Gated(gate)).ToList();
        return string.Join(',', (await Task.WhenAll(calls)).Distinct());
    }

    private static void StartLoad()
    {
        for (var caller = 0; caller < 3; caller++)
        {
            new Thread(Load) { IsBackground = true }.Start();
        }
    }

    // New keys, recent keys and invalidations, without end.
    private static void Load()
    {
        while (true)
        {
            try
            {
                var key = Interlocked.Increment(ref s_lastKey);
                var isRight = IsRight(key) && IsRight(key / 2);
                _ = key % 10 == 0 && Memo.Invalidate(() => Block(key));
                Interlocked.Add(ref s_faults, isRight ? 0 : 1);
            }
            catch (Exception)
            {
                Interlocked.Increment(ref s_faults);
            }

            Interlocked.Increment(ref s_calls);
            Thread.Sleep(1);
        }
    }

    private static bool IsRight(int key) => Block(key) is { Length: 5000 } block && block.All(item => item == key);

    [Memoize(Distributed = true)]
    private static string Signed(string key)
    {
        Memo.DependOnTag(key);
        return $"{Environment.ProcessId}/{Interlocked.Increment(ref s_runs)}";
    }

    [Memoize(Distributed = true, MaxWait = "10m")]
    private static async Task<int> Gated(string gate)
    {
        await File.WriteAllTextAsync($"{gate}.run{Environment.ProcessId}", "");
        await Patience.Until(() => File.Exists(gate));
        return Environment.ProcessId;
    }

    [Memoize(Distributed = true, MaxSize = 50, MaxWait = "1s")]
    private static int[] Block(int key)
    {
        Interlocked.Increment(ref s_runs);
        return [.. Enumerable.Repeat(key, 5000)];
    }
}
