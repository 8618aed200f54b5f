using static Tests.Discovery.Named;

namespace Tests.Discovery;

public sealed class SubclassTests
{
    [Fact]
    public void An_unmarked_override_leads_to_the_body_that_it_overrides()
    {
        var catalog = new Logging();

        AssertReaches(() => catalog.Price(1), "Catalog.Price");
        AssertReaches(() => catalog.Price("a"), "Catalog.Price");
        AssertReaches(() => catalog.Total, "Catalog.Total");
        AssertReaches(() => catalog.Convert(1), "Catalog.Convert");
        AssertReaches(() => ((ICatalog)catalog).Price(2), "Catalog.Price");
        AssertClears(catalog.Price);
    }

    [Fact]
    public void The_chain_is_followed_past_classes_that_do_not_override_and_through_sealed_ones()
    {
        var catalog = new Last();

        AssertReaches(() => catalog.Price(1), "Catalog.Price");
        AssertClears(catalog.Price);
    }

    [Fact]
    public void The_nearest_marked_body_is_the_one()
    {
        var catalog = new BelowMarked();

        AssertReaches(() => catalog.Price(1), ".Marked.Price");
    }

    [Fact]
    public void A_covariant_override_leads_to_a_generic_base()
    {
        var names = new Names();

        AssertReaches(() => names.Find(1), "Repository.Find");
        AssertClears(names.Find);
    }

    [Fact]
    public void A_new_method_does_not_lead_to_the_one_that_it_hides()
    {
        var catalog = new Hiding();

        Assert.Contains("Hiding.Price", Assert.Throws<ArgumentException>(() => Memo.For(catalog.Price)).Message);
        Assert.Throws<ArgumentException>(() => Memo.Invalidate(() => catalog.Price(1)));
    }

    private class Logging : Catalog
    {
        public override object Total => base.Total;

        public override object Price(int product) => base.Price(product);

        public override object Price(string product) => base.Price(product);

        public override object Convert<TRenamed>(TRenamed value) => base.Convert(value);
    }

    private class Between : Logging;

    private sealed class Last : Between
    {
        public override object Price(int product) => base.Price(product);
    }

    private class Marked : Catalog
    {
        [Memoize]
        public override object Price(int product) => new();
    }

    private sealed class BelowMarked : Marked
    {
        public override object Price(int product) => base.Price(product);
    }

    private class Repository<TId>
    {
        [Memoize]
        public virtual object Find(TId id) => new string('a', 1);
    }

    private sealed class Names : Repository<int>
    {
        public override string Find(int id) => (string)base.Find(id);
    }

    private class Priced
    {
        [Memoize]
        public virtual object Price(int product) => new();
    }

    private class Hider : Priced
    {
        public new virtual object Price(int product) => new();
    }

    private sealed class Hiding : Hider
    {
        public override object Price(int product) => new();
    }
}
