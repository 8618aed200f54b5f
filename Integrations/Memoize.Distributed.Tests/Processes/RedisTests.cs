using StackExchange.Redis;
using Xunit.Abstractions;

namespace Memoize.Distributed.Tests.Processes;

public sealed class RedisTests(RedisTests.Cluster cluster, ITestOutputHelper output) : IClassFixture<RedisTests.Cluster>
{
    [RedisFact]
    public Task Computed_in_one_process_is_a_hit_in_the_other() =>
        Scenarios.ComputedInOneIsAHitInTheOther(cluster.One, cluster.Other, "first");

    [RedisFact]
    public Task Invalidated_in_one_process_is_gone_from_the_other() =>
        Scenarios.InvalidatedInOneIsGoneFromTheOther(cluster.One, cluster.Other, output);

    [RedisFact]
    public async Task A_stampede_across_both_runs_one_body()
    {
        using var folder = new ScratchFolder();
        using var redis = await ConnectionMultiplexer.ConnectAsync(
            $"{cluster.Server.Address},allowAdmin=true,asyncTimeout=120000");
        var server = redis.GetServers()[0];
        var gate = folder.File("gate");
        var first = cluster.One.Ask($"stampede {gate}");
        await Patience.Until(() => Directory.GetFiles(folder.Path).Length == 1);

        // The body ends only when the other process has asked for the lock, or has started a body of its own.
        await server.ExecuteAsync("CONFIG", "RESETSTAT");
        var second = cluster.Other.Ask($"stampede {gate}");
        await Patience.Until(async () => Directory.GetFiles(folder.Path).Length > 1
            || (await server.InfoRawAsync("commandstats"))!.Contains("cmdstat_set:", StringComparison.Ordinal));
        await File.WriteAllTextAsync(gate, "");

        Assert.Equal(await first, await second);
        Assert.Single(Directory.GetFiles(folder.Path, "*.run*"));
    }

    [RedisFact]
    public async Task Killed_and_restarted_under_load_it_fails_no_call_and_leaves_nothing_stale()
    {
        using var server = new RedisServer();
        var timeLimit = TimeSpan.FromSeconds(2);
        using Node one = Node.OnRedis(server, timeLimit), other = Node.OnRedis(server, timeLimit);
        Node[] both = [one, other];
        await UntilSharing("before");
        var old = await other.Ask("get kept");
        await Task.WhenAll(both.Select(node => node.Ask("load")));
        await Task.WhenAll(both.Select(node => node.Advance(20)));

        server.Kill();
        await Task.WhenAll(both.Select(node => node.Advance(20)));
        await one.Ask("invalidate kept");
        server.Start();

        await UntilSharing("after");
        await Patience.Until(async () => await other.Ask("get kept") != old);
        await Task.WhenAll(both.Select(node => node.Advance(20)));
        foreach (var node in both)
        {
            Assert.Equal(0, await node.Count("faults"));
            Assert.Matches("is unavailable|could not be", await node.Ask("warnings"));
        }

        async Task UntilSharing(string name)
        {
            var round = 0;
            await Patience.Until(async () =>
                await one.Ask($"get {name}{++round}") == await other.Ask($"get {name}{round}"));
        }
    }

    /// <summary>A server and two processes, started by the first test that needs them.</summary>
    public sealed class Cluster : IDisposable
    {
        private RedisServer? _server;
        private Node? _one;
        private Node? _other;

        internal RedisServer Server => _server ??= new();

        internal Node One => _one ??= Node.OnRedis(Server, Patience.Limit);

        internal Node Other => _other ??= Node.OnRedis(Server, Patience.Limit);

        public void Dispose()
        {
            _one?.Dispose();
            _other?.Dispose();
            _server?.Dispose();
        }
    }
}
