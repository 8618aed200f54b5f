using Tests.Expiry;

namespace Tests.Concurrency;

/// <summary>Bodies that only compare share a context at any depth. What a comparer tells must reach its load.</summary>
public sealed class ComparingBodyTests : ClockedTests
{
    [Fact]
    public void A_load_in_another_flow_keeps_its_tag()
    {
        var inner = new Sorter(_ => Memo.DependOnTag("order"));
        var startedOutside = new Task<int>(() => inner.Rank(0));
        var outer = new Sorter(_ => startedOutside.RunSynchronously(TaskScheduler.Default));

        outer.Rank(0);
        Assert.Equal(1, Memo.For(inner.Rank).Stats.Count);
        Memo.InvalidateTag("order");

        Assert.Equal(0, Memo.For(inner.Rank).Stats.Count);
    }

    [Fact]
    public async Task Work_that_an_overridden_comparer_starts_belongs_to_its_load()
    {
        var sorter = new WorkingSorter();

        await Threads.Start(() => sorter.Rank(1));

        Assert.False(Memo.Invalidate(() => sorter.Rank(1)));
        Assert.True(Memo.Invalidate(() => sorter.Rank(0)));
    }

    private sealed class Sorter(Action<int> onCompare)
    {
        private readonly SortedSet<int> _known = new([-1], Comparer<int>.Create((x, y) =>
        {
            onCompare(x);
            return x.CompareTo(y);
        }));

        [Memoize]
        public int Rank(int item) => _known.Contains(item) ? 1 : 0;
    }

    private sealed class WorkingSorter
    {
        private readonly Comparer<int> _order = new WorkingComparer();

        [Memoize]
        public int Rank(int item) => _order.Compare(item, 0) + (item > 0 ? Rank(item - 1) : 0);
    }

    /// <summary>Comparing 1 starts work, which goes on in line when 0 is compared.</summary>
    private sealed class WorkingComparer : Comparer<int>
    {
        private readonly TaskCompletionSource _resumed = new();

        public override int Compare(int x, int y)
        {
            if (x == 0)
            {
                _resumed.SetResult();
            }
            else
            {
                _ = Work();
            }

            return x - y;
        }

        private async Task Work()
        {
            await _resumed.Task.ConfigureAwait(false);
            Memo.DoNotCache(0);
        }
    }
}
