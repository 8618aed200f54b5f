using Memoize.Metrics;
using Memoize.Statistics;
using Memoize.Storage;
using Tests.Lifetimes;

namespace Tests.Metrics;

[Collection(nameof(OutsideIsolation))]
public sealed class LedgerTests
{
    [Fact]
    public void A_member_that_is_unloaded_keeps_its_counts_once()
    {
        _ = Plugin(1) + Plugin(1) + Plugin("a");
        var members = Member.All.Snapshot().FindAll(member => member.Options.Name == "LedgerTests.Plugin");
        var (old, reloaded) = (members[0], members[1]);
        var ledger = new Ledger();

        Assert.Equal(new Counts(1, 1, 0), Read(old));
        _ = Plugin(2);
        Assert.Equal(new Counts(1, 2, 0), Read());
        Assert.Equal(new Counts(1, 2, 0), Read());
        Assert.Equal(new Counts(1, 3, 0), Read(reloaded));

        Counts Read(params Member[] living) => Assert.Single(ledger.Read(() => living)).Counts;
    }

    [Memoize]
    private static int Plugin<T>(T value) => 1;
}
