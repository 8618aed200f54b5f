using Fixtures.Shared;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Options;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Serialization.SystemTextJson;

namespace Compatibility.Sharing;

/// <summary>
/// Memoize.Distributed calls the library's internals, so its released build is taken through each of its dealings with
/// them. <see cref="Memo.ClearAll"/> empties this process alone, and so stands for another one.
/// </summary>
public sealed class SharedLevelTests : IDisposable
{
    private readonly ScratchFile _file = new();

    public void Dispose() => _file.Dispose();

    [FactOn(Builds.Sharing)]
    public void A_result_is_shared_through_a_FusionCache()
    {
        using var cache = new FusionCache(new FusionCacheOptions());
        cache.DefaultEntryOptions.DistributedCacheHardTimeout = TimeSpan.FromMinutes(2);
        cache.SetupDistributedCache(
            new MemoryDistributedCache(Options.Create(new MemoryDistributedCacheOptions())),
            new FusionCacheSystemTextJsonSerializer());
        using var sharing = DistributedMemo.Use(cache);

        Expect.Runs(2, (4, -2), Both);
        Memo.ClearAll();
        Expect.Runs(0, (4, -2), Both);

        static (int, int) Both() => (SharedMembers.Square(2), Waits.Result(SharedMembers.NegateAsync(2).AsTask()));
    }

    [FactOn(Builds.Sharing)]
    public void Invalidations_reach_the_shared_level()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Expect.Dropped(() => SharedMembers.Square(2), by: () => Memo.Invalidate(() => SharedMembers.Square(2)));
        Expect.Dropped(() => SharedMembers.Square(2), by: Memo.For(SharedMembers.Square).Clear);
        Expect.Dropped(() => SharedMembers.Setting, by: () => SharedMembers.Setting = 5);
        Expect.Dropped(() => SharedMembers.Tagged("stock"), by: () => Memo.InvalidateTag("stock"));
    }

    [FactOn(Builds.Sharing)]
    public void What_a_body_keeps_out_of_the_cache_is_not_shared()
    {
        using var sharing = SqliteMemo.Use(_file.Path);
        SharedMembers.Scripted(1, () => Memo.DoNotCache(1));
        Assert.Throws<FormatException>(() => SharedMembers.Scripted(2, () => throw new FormatException()));
        SharedMembers.Scripted(3, BuiltOnAFile);
        SharedMembers.Scripted(4, () => 4);

        Memo.ClearAll();

        Assert.Equal([-1, -1, -1, 4], Enumerable.Range(1, 4).Select(key => SharedMembers.Scripted(key, () => -1)));

        int BuiltOnAFile()
        {
            Memo.DependOnFile($"{_file.Path}.missing");
            return 3;
        }
    }

    [FactOn(Builds.Sharing)]
    public async Task Nor_is_a_result_whose_argument_changed_while_its_task_ran()
    {
        using var sharing = SqliteMemo.Use(_file.Path);
        int[] key = [1];

        await SharedMembers.ScriptedAsync(key, () => ++key[0]);

        Assert.Equal(-1, await SharedMembers.ScriptedAsync([1], () => -1));
    }

    // The shared level has only the real clock, so these two poll for an end that is a millisecond away.
    [FactOn(Builds.Sharing)]
    public void A_shared_result_ends_when_its_body_said_so()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        SharedMembers.Scripted(1, () =>
        {
            Memo.ExpireIn(TimeSpan.FromMilliseconds(1));
            return 1;
        });

        Waits.Until(() => SharedMembers.Scripted(1, () => 2) == 2);
    }

    [FactOn(Builds.Sharing)]
    public void A_refresh_does_not_take_the_old_result_from_the_shared_level()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        var first = SharedMembers.Refreshed(1);

        Waits.Until(() => SharedMembers.Refreshed(1) > first);
    }

    [FactOn(Builds.Sharing)]
    public void An_isolation_leaves_the_shared_level_alone()
    {
        using var sharing = SqliteMemo.Use(_file.Path);
        SharedMembers.Square(2);

        using var isolation = Memo.Isolate();

        Expect.Entries(() => SharedMembers.Square(2));
    }

    [FactOn(Builds.Sharing)]
    public void Invalidations_from_another_process_drop_local_entries()
    {
        using var sharing = SqliteMemo.Use(_file.Path);
        Func<int>[] calls =
            [() => SharedMembers.Square(2), () => SharedMembers.Cube(2), () => SharedMembers.Tagged("a")];
        Expect.Entries(calls);

        OtherProcess.Run(typeof(SharedLevelTests), nameof(Invalidate), _file.Path);

        Waits.Until(() => Memo.For(SharedMembers.Square).Stats.Count + Memo.For(SharedMembers.Cube).Stats.Count
            + Memo.For(SharedMembers.Tagged).Stats.Count == 0);
        Assert.All(calls, call => Expect.Miss(call));
    }

    private static void Invalidate(string path)
    {
        using var sharing = SqliteMemo.Use(path);
        Memo.Invalidate(() => SharedMembers.Square(2));
        Memo.For(SharedMembers.Cube).Clear();
        Memo.InvalidateTag("a");
    }
}
