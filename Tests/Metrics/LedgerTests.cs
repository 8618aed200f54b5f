using Memoize.CompilerServices;
using Memoize.Discovery;
using Memoize.Statistics;
using Tests.Lifetimes;

namespace Tests.Metrics;

[Collection(nameof(OutsideIsolation))]
public sealed class LedgerTests
{
    [Fact]
    public void A_site_that_is_unloaded_keeps_its_counts_once()
    {
        _ = Plugin(1) + Plugin(1) + Plugin("a");
        var sites = Sites.All.FindAll(site => site.Options.Name == "LedgerTests.Plugin");
        var (old, reloaded) = (sites[0], sites[1]);
        var ledger = new Ledger();

        Assert.Equal(new Counts(1, 1, 0), Read(old));
        _ = Plugin(2);
        Assert.Equal(new Counts(1, 2, 0), Read());
        Assert.Equal(new Counts(1, 2, 0), Read());
        Assert.Equal(new Counts(1, 3, 0), Read(reloaded));

        Counts Read(params MemoSite[] living) => Assert.Single(ledger.Read(() => living)).Counts;
    }

    [Memoize]
    private static int Plugin<T>(T value) => 1;
}
