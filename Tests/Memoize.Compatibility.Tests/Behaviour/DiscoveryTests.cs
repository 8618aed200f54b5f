using System.Linq.Expressions;

namespace Compatibility.Behaviour;

public sealed class DiscoveryTests
{
    private readonly Shop _shop = new();

    [FactOn(Builds.Weavers)]
    public void Memo_For_finds_the_cache_and_its_options()
    {
        Expect.Entries(() => Limits.Small(1), () => Limits.Small(2));
        var cache = Memo.For(Limits.Small);

        Assert.Equal(new MemoStats(Hits: 2, Misses: 2, Evictions: 0, Count: 2), cache.Stats);
        Assert.Equal(("Limits.Small", 2), (cache.Name, cache.MaxSize));
        Assert.Equal(TimeSpan.FromMinutes(10), Memo.For(Limits.Expiring).ExpireAfter);
    }

    [FactOn(Builds.Weavers)]
    public void Memo_For_clears_every_kind_of_member()
    {
        var (adder, branch, nested) = (Closures.Adder(1), new Branch(), Closures.Nested(1).Get);
        INamed named = _shop;

        Expect.Dropped(() => _shop.Price(1), by: Memo.For(_shop.Price).Clear);
        Expect.Dropped(() => Shop.Motto, by: Memo.For(() => Shop.Motto).Clear);
        Expect.Dropped(named.Name, by: Memo.For(named.Name).Clear);
        Expect.Dropped(branch.Rank, by: Memo.For(branch.Rank).Clear);
        Expect.Dropped(() => Generic<string>.Get("a", 1), by: Memo.For(Generic<string>.Get<int>).Clear);
        Expect.Dropped(() => adder(1), by: Memo.For(adder).Clear);
        Expect.Dropped(() => nested(1), by: Memo.For(nested).Clear);
    }

    [FactOn(Builds.Weavers)]
    public void Invalidate_makes_the_same_key_as_a_call()
    {
        var (options, customer, settable) = (new KeyOptions(10), new Customer("Ada", 36), new Settable());
        var (adder, nested) = (Closures.Adder(1), Closures.Nested(1).Get);
        int[] numbers = [1, 2];
        Expression<Func<int>>[] calls =
        [
            () => Keys.None(),
            () => Keys.Int(1),
            () => Keys.Nullable(null),
            () => Keys.Text("a"),
            () => Keys.Tuple(ValueTuple.Create(1, "a")),
            () => Keys.Record(new Customer("Ada", 36)),
            () => Keys.RecordStruct(new Point(1, 2)),
            () => Keys.Numbers(numbers),
            () => Keys.List(numbers.ToList()),
            () => Keys.Span(numbers),
            () => Keys.ReadOnlySpan("a"),
            () => KeyOptions.Weak(customer),
            () => KeyOptions.Caseless("a"),
            () => KeyOptions.Compared(1),
            () => KeyOptions.Localized(1),
            () => options.SelectedByInstance(1),
            () => _shop.Price(1),
            () => settable[1],
            () => new Length(2).Times(3),
            () => Generic<string>.Get("a", 1),
            () => adder(1),
            () => nested(1),
        ];

        Assert.All(calls, call => Expect.Dropped(call.Compile(), by: () => Assert.True(Memo.Invalidate(call))));
    }

    [FactOn(Builds.Weavers)]
    public void Invalidate_drops_only_the_call_that_it_names()
    {
        var other = new Shop();
        var kept = (_shop.Price(2), _shop.Stock(1), other.Price(1));

        Assert.False(Memo.Invalidate(() => _shop.Price(1)));
        Expect.Dropped(() => _shop.Price(1), by: () => Memo.Invalidate(() => _shop.Price(1)));
        Expect.Dropped(
            () => Waits.Result(Limits.ExpiringAsync(1)), by: () => Memo.Invalidate(() => Limits.ExpiringAsync(1)));
        Expect.Runs(0, kept, () => (_shop.Price(2), _shop.Stock(1), other.Price(1)));
    }

    [FactOn(Builds.Weavers)]
    public void An_object_or_everything_can_be_cleared()
    {
        var laidOut = new LaidOut();

        Expect.Dropped(() => _shop.Price(1), by: () => Memo.Clear(_shop));
        Expect.Dropped(laidOut.Get, by: () => Memo.Clear(laidOut));
        Expect.Dropped(() => _shop.Price(1), by: Memo.ClearAll);
        Expect.Dropped(Keys.None, by: Memo.ClearAll);
    }
}
