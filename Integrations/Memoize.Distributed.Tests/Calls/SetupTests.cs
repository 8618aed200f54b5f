using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Serialization.SystemTextJson;

namespace Memoize.Distributed.Tests.Calls;

public sealed class SetupTests : LevelTest
{
    public SetupTests() => Uninstall();

    [Fact]
    public void With_nothing_set_up_results_stay_in_memory_and_the_trace_says_so_once()
    {
        Assert.Equal((1, 2, 1), (Unconfigured(1), Unconfigured(2), Unconfigured(1)));
        Assert.True(Memo.Invalidate(() => Unconfigured(1)));

        Assert.Contains("SetupTests.Unconfigured", Assert.Single(Warnings.Lines), StringComparison.Ordinal);
    }

    [Fact]
    public void Disposing_undoes_Use_and_brings_back_the_level_before()
    {
        var inner = new FakeServer();
        using FusionCache first = Server.Connect(), second = inner.Connect();
        using (DistributedMemo.Use(first))
        {
            Number(1);
            using (DistributedMemo.Use(second))
            {
                Assert.Equal(2, Number(1));
            }

            Assert.Equal(1, Number(1));
        }

        Number(2);
        Assert.Single(Server.EntryKeys);
        Assert.Single(inner.EntryKeys);
    }

    [Fact]
    public async Task A_host_shares_through_the_containers_cache_until_it_is_disposed()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddDistributedMemo().AddSingleton<IFusionCache>(_ => Server.Connect());
        using (var host = builder.Build())
        {
            await host.StartAsync();
            Assert.Equal((1, 1), (Number(1), Elsewhere(() => Number(1))));
            await host.StopAsync();
        }

        Assert.Equal(2, Elsewhere(() => Number(1)));
    }

    [Fact]
    public async Task A_host_without_a_cache_says_what_to_add()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddDistributedMemo();
        using var host = builder.Build();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => host.StartAsync());

        Assert.Contains("AddFusionCache", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cache_without_a_second_level_is_reported()
    {
        using var cache = new FusionCache(new FusionCacheOptions());
        using var level = DistributedMemo.Use(cache);

        Assert.Equal((1, 1), (Number(1), Number(1)));
        Assert.Single(Warnings.With("has no second level"));
    }

    [Fact]
    public void A_serializer_without_reflection_is_reported_with_the_setting()
    {
        var knowsNoType = new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() };
        var cache = Server.Connect();
        cache.SetupDistributedCache(Server, new FusionCacheSystemTextJsonSerializer(knowsNoType));
        Install(cache);

        Assert.Equal((1, 2, 1), (Number(1), Number(2), Number(1)));
        Assert.Empty(Server.EntryKeys);
        Assert.Single(Warnings.With("JsonSerializerIsReflectionEnabledByDefault"));
    }

    [Fact]
    public void Missing_arguments_are_refused()
    {
        Assert.Throws<ArgumentNullException>("cache", () => DistributedMemo.Use(null!));
        Assert.Throws<ArgumentException>("path", () => SqliteMemo.Use(" "));
    }

    [Memoize(Distributed = true)]
    private static int Unconfigured(int n) => Ran();

    [Memoize(Distributed = true)]
    private static int Number(int n) => Ran();
}
