using Tests.Lifetimes;

namespace Tests.Discovery;

public class ClearTests
{
    [Fact]
    public void Clear_drops_every_cache_of_one_object()
    {
        Dog dog = new(), other = new();
        var kept = other.Sound();
        var before = Results();

        Memo.Clear(dog);

        Assert.Equal(default, Memo.For(dog.Sound).Stats);
        Assert.Empty(before.Intersect(Results()));
        Assert.Same(kept, other.Sound());

        object[] Results() => [dog.Sound(), dog.BaseSound(), dog.Name, dog.Wrap(1), dog.Wrap("a")];
    }

    [Fact]
    public void Clear_reaches_interface_members_scopes_transactions_and_IgnoreIsolation()
    {
        var owner = new Fresh();
        ISource<object> source = new TextSource();
        using var scope = Memo.BeginScope();
        using var transaction = Ambient.Begin();
        var shared = owner.ScopedForAll();
        var before = Results();

        Memo.Clear(owner);
        Memo.Clear(source);

        Assert.Empty(before.Intersect(Results()));
        Assert.Same(shared, owner.ScopedForAll());

        object[] Results() =>
            [source.Default(), owner.ScopedInstance(), owner.TransactedInstance(), owner.CostlyInstance()];
    }

    [Fact]
    public void Clear_accepts_an_object_without_caches_but_not_null()
    {
        Assert.Null(Record.Exception(() => Memo.Clear("no caches")));
        Assert.Null(Record.Exception(() => Memo.Clear(new Fresh())));
        Assert.Throws<ArgumentNullException>(() => Memo.Clear(null!));
    }

    [Fact]
    public void Clear_refuses_what_has_another_way_to_be_cleared()
    {
        Assert.Contains("Memo.For(method).Clear()", Refusal(new Func<int, object>(Fresh.Static)));
        Assert.Contains("Memo.ClearAll()", Refusal(typeof(Fresh)));
        Assert.Contains("its own Clear()", Refusal(Fresh.Shared));
        Assert.Contains("its own Clear()", Refusal(Memo.For(Fresh.Static)));

        static string Refusal(object instance) => Assert.Throws<ArgumentException>(() => Memo.Clear(instance)).Message;
    }

    [Fact]
    public void ClearAll_drops_the_entries_and_statistics_of_every_place()
    {
        var owner = new Fresh();
        using var scope = Memo.BeginScope();
        using var transaction = Ambient.Begin();
        var before = Results();

        Memo.ClearAll();

        Assert.Equal(default, Memo.For(Fresh.Static).Stats);
        Assert.Equal(default, Memo.For(() => owner.Property).Stats);
        Assert.Empty(before.Intersect(Results()));

        object[] Results() =>
        [
            Fresh.Static(1), Fresh.Generic(1), Fresh.Scoped(1), Fresh.Transacted(1), Fresh.Stored(1),
            owner.Property, owner.Instance(1), owner.ScopedInstance(),
        ];
    }

    [Fact]
    public void A_MemoCache_finds_its_place_at_each_use()
    {
        var cache = Memo.For(Fresh.Static);
        Fresh.Static(1);
        using (Memo.Isolate())
        {
            Assert.Equal(default, cache.Stats);
            cache.Clear();
        }

        Assert.Equal(1, cache.Stats.Count);
        cache.Clear();
        Assert.Equal(default, cache.Stats);
    }
}
