using Fixtures.Modern;

namespace Compatibility.Behaviour;

public sealed class MemberTests
{
    [FactOn(Builds.Weavers)]
    public void Each_member_of_each_object_has_its_own_cache()
    {
        Shop first = new(), second = new();
        LaidOut third = new(), fourth = new();

        Expect.Entries(
            () => first.Price(1),
            () => first.Price(2),
            () => first.Stock(1),
            ((INamed)first).Name,
            () => second.Stock(1),
            () => second.Price(1),
            third.Get,
            fourth.Get);
    }

    [FactOn(Builds.Weavers)]
    public void IgnoreThis_gives_all_objects_one_cache() =>
        Expect.OneEntry(() => new Shop().Tax(1), () => new Shop().Tax(1));

    [FactOn(Builds.Weavers)]
    public void An_override_and_its_base_have_a_cache_each()
    {
        var branch = new Branch();

        Expect.Entries(branch.Rank, branch.BaseRank);
    }

    [FactOn(Builds.Weavers)]
    public void A_copy_of_an_object_starts_empty()
    {
        var (shop, square) = (new Shop(), new Square(2));
        var (price, _) = (shop.Price(1), square.Area);
        var clone = shop.Clone();

        Expect.Entries(() => clone.Price(1));
        Expect.Runs(1, 9, () => square.Resized(3).Area);
        Expect.Runs(0, (price, 4), () => (shop.Price(1), square.Area));
        Assert.Equal(new Square(2), square);
    }

    [FactOn(Builds.Weavers)]
    public void Static_properties_operators_and_extensions_are_cached()
    {
        var shop = new Shop();

        Expect.Entries(
            () => Shop.Motto,
            () => shop + 1,
            () => shop + 2,
            () => "a".Classic(),
            () => "b".Classic(),
            () => "a".Member,
            () => "b".Member);
    }

    [FactOn(Builds.Weavers)]
    public void A_struct_joins_the_key() => Expect.Runs(
        2, (6, 6, 9), () => (new Length(2).Times(3), new Length(2).Times(3), new Length(3).Times(3)));

    [FactOn(Builds.Weavers)]
    public void Each_generic_instantiation_has_its_own_cache()
    {
        var box = new Box<string>("a");

        Expect.Entries(
            () => Generic<int>.Get(1, 1),
            () => Generic<int>.Get(1, 1L),
            () => Generic<string>.Get("a", "b"),
            () => Generic<object>.Get("a", "b"),
            () => Generic<string>.Get<object>("a", "b"),
            () => Generic<int[]>.Get([1], new Point(1, 2)));
        Expect.Runs(1, (("a", 1), ("a", 1)), () => (box.With(1), box.With(1)));
    }

    [FactOn(Builds.Modern)]
    public void The_members_of_an_interface_are_cached()
    {
        IPriced first = new Priced(), second = new Priced();

        Expect.Entries(IPriced.Currency, () => first.Price(1), () => second.Price(1));
    }
}
