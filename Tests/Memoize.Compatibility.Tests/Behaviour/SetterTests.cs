namespace Compatibility.Behaviour;

public sealed class SetterTests
{
    private readonly Settable _settable = new();

    [FactOn(Builds.Weavers)]
    public void A_setter_drops_the_entry_of_its_property()
    {
        Expect.Dropped(() => _settable.Value, by: () => _settable.Value = 5);
        Expect.Dropped(() => Settable.Global, by: () => Settable.Global = 6);
        Assert.Equal((5, 6), (_settable.Value, Settable.Global));
    }

    [FactOn(Builds.Weavers)]
    public void A_change_handler_already_reads_the_new_value()
    {
        var seen = _settable.Value;
        _settable.Changed = () => seen = _settable.Value;

        _settable.Value = 5;

        Assert.Equal(5, seen);
    }

    [FactOn(Builds.Weavers)]
    public void An_indexer_drops_only_the_entry_that_it_was_given()
    {
        Expect.Entries(() => _settable[1], () => _settable[2]);

        _settable[1] = 5;

        Expect.Runs(1, (5, 0), () => (_settable[1], _settable[2]));
    }

    [FactOn(Builds.Weavers)]
    public void A_setter_that_throws_drops_the_entry_too()
    {
        _settable.Changed = () => throw new FormatException();

        Expect.Dropped(() => _settable.Value, by: () => Assert.Throws<FormatException>(() => _settable.Value = 5));
    }

    [FactOn(Builds.Weavers)]
    public void A_setter_drops_the_entries_of_every_spelling_and_culture()
    {
        Expect.Dropped(() => _settable["1"], by: () => _settable["01"] = 5);
        Expect.Dropped(() => Cultures.With(",", () => _settable.Localized), by: () => _settable.Localized = 5);
    }
}
