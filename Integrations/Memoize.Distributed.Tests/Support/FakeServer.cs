using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Distributed;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Backplane;
using ZiggyCreatures.Caching.Fusion.Serialization.SystemTextJson;

namespace Memoize.Distributed.Tests.Support;

/// <summary>A second level and a backplane in memory, which a test can hold up, break and look into.</summary>
internal sealed class FakeServer : IDistributedCache
{
    private readonly ConcurrentBag<BackplaneSubscriptionOptions> _subscribers = [];
    private int _requests;

    public ConcurrentDictionary<string, byte[]> Data { get; } = [];

    /// <summary>Runs before each request, with "get" or "set" and the key.</summary>
    public Func<string, string, Task> Before { get; set; } = (_, _) => Task.CompletedTask;

    public bool LosesMessages { get; set; }

    public int Requests => _requests;

    public IEnumerable<string> EntryKeys => Data.Keys.Where(IsEntry);

    public static bool IsEntry(string key) => key.Contains(":entry:", StringComparison.Ordinal);

    public FusionCache Connect(TimeSpan? timeLimit = null, string? prefix = null, bool hasBackplane = true)
    {
        var cache = new FusionCache(new FusionCacheOptions
        {
            CacheKeyPrefix = prefix,
            DefaultEntryOptions = { DistributedCacheHardTimeout = timeLimit ?? Patience.Limit },
            EnableAutoRecovery = false,
            EnableSyncEventHandlersExecution = true,
            WaitForInitialBackplaneSubscribe = true,
        });
        cache.SetupDistributedCache(this, new FusionCacheSystemTextJsonSerializer());
        return hasBackplane ? (FusionCache)cache.SetupBackplane(new Backplane(this)) : cache;
    }

    public void Break() => Before = (_, _) => throw new IOException("The cable is cut.");

    public void Mend() => Before = (_, _) => Task.CompletedTask;

    public async Task<byte[]?> GetAsync(string key, CancellationToken token = default)
    {
        await Request("get", key);
        return Data.GetValueOrDefault(key);
    }

    public async Task SetAsync(
        string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default)
    {
        await Request("set", key);
        Data[key] = value;
    }

    public Task RemoveAsync(string key, CancellationToken token = default) =>
        Task.FromResult(Data.TryRemove(key, out _));

    public Task RefreshAsync(string key, CancellationToken token = default) => throw new NotSupportedException();

    public byte[]? Get(string key) => throw new NotSupportedException();

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) =>
        throw new NotSupportedException();

    public void Remove(string key) => throw new NotSupportedException();

    public void Refresh(string key) => throw new NotSupportedException();

    private Task Request(string verb, string key)
    {
        Interlocked.Increment(ref _requests);
        return Before(verb, key);
    }

    private sealed class Backplane(FakeServer server) : IFusionCacheBackplane
    {
        private volatile bool _isClosed;

        public void Subscribe(BackplaneSubscriptionOptions options) => server._subscribers.Add(new(
            options.CacheName, options.CacheInstanceId, options.ChannelName, null,
            message => (_isClosed ? null : options.IncomingMessageHandler)?.Invoke(message), null, null));

        public void Unsubscribe() => _isClosed = true;

        public ValueTask PublishAsync(
            BackplaneMessage message, FusionCacheEntryOptions options, CancellationToken token)
        {
            foreach (var subscriber in server._subscribers.Where(_ => !server.LosesMessages))
            {
                subscriber.IncomingMessageHandler!(message);
            }

            return default;
        }

        public void Publish(BackplaneMessage message, FusionCacheEntryOptions options, CancellationToken token) =>
            throw new NotSupportedException();

        public ValueTask SubscribeAsync(BackplaneSubscriptionOptions options) => throw new NotSupportedException();

        public ValueTask UnsubscribeAsync() => throw new NotSupportedException();
    }
}
