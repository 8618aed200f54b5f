using Memoize.Places;

namespace Tests.Lifetimes;

[Collection(nameof(OutsideIsolation))]
public sealed class OpenRegionsTests
{
    [Fact]
    public void The_inlined_hit_path_is_back_once_the_last_region_ends()
    {
        var isolation = Memo.Isolate();
        var disabled = Memo.Disable();
        Assert.Equal(2, OpenRegions.Count);

        Flow.Elsewhere(isolation.Dispose);
        isolation.Dispose();
        Assert.Equal(1, OpenRegions.Count);

        disabled.Dispose();
        Assert.Equal(0, OpenRegions.Count);
    }

    [Fact]
    public void Scopes_do_not_slow_other_methods_down()
    {
        using var scope = Memo.BeginScope();

        Assert.Equal(0, OpenRegions.Count);
    }
}
