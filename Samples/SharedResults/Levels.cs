using Memoize;
using Microsoft.Extensions.Caching.StackExchangeRedis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Backplane.StackExchangeRedis;
using ZiggyCreatures.Caching.Fusion.Locking.Distributed.Redis;
using ZiggyCreatures.Caching.Fusion.Serialization.SystemTextJson;

namespace SharedResults;

/// <summary>The two ways to set up a shared level. The memoized code is the same for both.</summary>
internal static class Levels
{
    public static void WithFile(string path, Action work)
    {
        // begin-snippet: distributed-sqlite
        using var sharing = SqliteMemo.Use(path);
        // end-snippet
        work();
    }

    public static void WithRedis(string address, Action work)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);

        // begin-snippet: distributed-redis
        var redis = $"{address},abortConnect=false";
        builder.Services.AddFusionCache()
            .WithSerializer(new FusionCacheSystemTextJsonSerializer())
            .WithDistributedCache(new RedisCache(new RedisCacheOptions { Configuration = redis }))
            .WithBackplane(new RedisBackplane(new RedisBackplaneOptions { Configuration = redis }))
            .WithDistributedLocker(
                new RedisDistributedLocker(new RedisDistributedLockerOptions { Configuration = redis }));
        builder.Services.AddDistributedMemo();
        // end-snippet

        using var host = builder.Build();
        host.Start();
        work();
    }
}
