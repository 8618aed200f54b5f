using System.Runtime.InteropServices;
using Memoize.Expiry;
using Memoize.Storage;
using Tests.Lifetimes;

namespace Tests.Expiry;

/// <summary>Only caches on the process's clock are ever skipped.</summary>
[Collection(nameof(OutsideIsolation))]
public sealed class WatchListTests
{
    private readonly List<Holder> _holders = [.. Enumerable.Range(0, 10_000).Select(_ => new Holder())];
    private readonly WatchList _list = new();

    public WatchListTests()
    {
        _holders.ForEach(holder => holder.Get(TimeSpan.FromDays(1)));
        _list.Sweep(_holders.ConvertAll(holder => GCHandle.Alloc(holder.Cache, GCHandleType.Weak)));
    }

    [Fact]
    public void A_sweep_visits_only_a_share_of_the_caches_that_are_not_due()
    {
        Assert.InRange(_list.Sweep([]), 1000, 1200);
        Assert.Equal(_holders.Count, _list.Count);
    }

    [Fact]
    public void Emptied_caches_leave_the_list_within_one_rotation()
    {
        _holders.Where((_, index) => index % 2 == 0).ToList().ForEach(Memo.Clear);

        for (var sweep = 0; sweep < 10; sweep++)
        {
            _list.Sweep([]);
        }

        Assert.Equal(_holders.Count / 2, _list.Count);
    }

    [Fact]
    public void A_cache_that_got_an_earlier_deadline_is_visited_by_every_sweep()
    {
        _holders.ForEach(holder => holder.Get(TimeSpan.FromHours(1)));

        Assert.Equal((_holders.Count, _holders.Count), (_list.Sweep([]), _list.Sweep([])));
    }

    private sealed class Holder
    {
        public Cache Cache => Memo.For(Get).FindCache(create: false)!;

        [Memoize]
        public int Get(TimeSpan lifetime)
        {
            Memo.ExpireIn(lifetime);
            return 0;
        }
    }
}
