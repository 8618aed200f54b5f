using Memoize.Partitions;

namespace Tests.Lifetimes;

[Collection(nameof(OutsideIsolation))]
public sealed class OpenModesTests
{
    [Fact]
    public void The_inlined_hit_path_is_back_once_the_last_isolation_ends()
    {
        var isolation = Memo.Isolate();
        var disabled = Memo.Disable();
        Assert.Equal(2, OpenModes.Count);

        Flow.Elsewhere(isolation.Dispose);
        isolation.Dispose();
        Assert.Equal(1, OpenModes.Count);

        disabled.Dispose();
        Assert.Equal(0, OpenModes.Count);
    }

    [Fact]
    public void Scopes_do_not_slow_other_methods_down()
    {
        using var scope = Memo.BeginScope();

        Assert.Equal(0, OpenModes.Count);
    }
}
