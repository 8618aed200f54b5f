using System.Diagnostics;
using Tests.Keys;
using Tests.Lifetimes;

namespace Tests.Expiry;

/// <summary>The inlined hit path, which only the system's clock reaches. A slow machine cannot fail these.</summary>
[Collection(nameof(OutsideIsolation))]
public sealed class SystemClockTests
{
    private int _runs;

    [Fact]
    public void A_result_is_never_served_after_its_lifetime()
    {
        var first = Brief();
        var storedBy = Stopwatch.GetTimestamp();

        for (var isOver = false; !isOver;)
        {
            isOver = Stopwatch.GetElapsedTime(storedBy) > TimeSpan.FromMilliseconds(80);
            Assert.False(Brief() == first && isOver);
        }
    }

    [Fact]
    public void Newer_entries_do_not_keep_an_older_one_alive()
    {
        var first = BriefByKey(0);
        var storedBy = Stopwatch.GetTimestamp();

        for (var (key, isOver) = (1, false); !isOver; key++)
        {
            BriefByKey(key);
            isOver = Stopwatch.GetElapsedTime(storedBy) > TimeSpan.FromMilliseconds(80);
            Assert.False(BriefByKey(0) == first && isOver);
        }
    }

    [Fact]
    public void A_shorter_ExpireAfter_reaches_an_entry_whose_expiry_was_far_off()
    {
        Assert.Equal((1, 1), (Lasting(), Lasting()));
        var storedBy = Stopwatch.GetTimestamp();
        SpinWait.SpinUntil(() => Stopwatch.GetElapsedTime(storedBy).Ticks > 2);

        Memo.For(Lasting).ExpireAfter = TimeSpan.FromTicks(1);

        Assert.Equal(2, Lasting());
    }

    [Fact]
    public void Hits_allocate_nothing_under_any_policy() =>
        Assert.Equal(0, Garbage.AllocatedBy(() => _ = Lasting() + Everything(1) + Tagged()));

    [Memoize(ExpireAfter = "80ms")]
    private int Brief() => ++_runs;

    [Memoize(ExpireAfter = "80ms")]
    private int BriefByKey(int key) => key + ++_runs;

    [Memoize(ExpireAfter = "1d")]
    private int Lasting() => ++_runs;

    [Memoize(MaxSize = 100, ExpireAfter = "2d", ExpireAfterIdle = "1d", ExpireAfterUses = 1000, RefreshAfter = "1d")]
    private int Everything(int key) => key;

    [Memoize]
    private int Tagged()
    {
        Memo.DependOnTag("one");
        Memo.DependOnTag("two");
        return 0;
    }
}
