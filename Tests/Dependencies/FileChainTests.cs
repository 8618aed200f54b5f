using Tests.Files;
using static Tests.Concurrency.Threads;

namespace Tests.Dependencies;

/// <summary>A recursion that depends on another file at each level, so that the top depends on them all.</summary>
public sealed class FileChainTests : IDisposable
{
    private const int Depth = 1000;
    private const int StackBytes = 64 << 20;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Its_memory_is_linear_in_the_depth()
    {
        await AllocatedBy("a", depth: 10);

        var (shallow, deep) = (await AllocatedBy("b", Depth), await AllocatedBy("c", 4 * Depth));

        // A list of files for each level would take about sixteen times as much.
        Assert.InRange(deep, shallow, 6 * shallow);
    }

    [Fact]
    public async Task The_deepest_file_still_reaches_the_top()
    {
        Assert.Equal(0, await Start(() => Existing("a", Depth), StackBytes));

        _folder.Write("a1", "");

        Assert.Equal(1, await Start(() => Existing("a", Depth), StackBytes));
    }

    // A miss, and then a hit, which looks at every file.
    private Task<long> AllocatedBy(string prefix, int depth) => Start(
        () =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Existing(prefix, depth);
            Existing(prefix, depth);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        },
        StackBytes);

    [Memoize]
    private int Existing(string prefix, int level)
    {
        var path = _folder.PathOf($"{prefix}{level}");
        Memo.DependOnFile(path);
        return (File.Exists(path) ? 1 : 0) + (level == 1 ? 0 : Existing(prefix, level - 1));
    }
}
