using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class PropertyTests
{
    private readonly Properties _subject = new() { Fixed = 5 };

    [Fact]
    public void A_property_or_its_getter_can_be_marked()
    {
        Assert.Same(Properties.Shared, Properties.Shared);
        Assert.Same(_subject.Computed, _subject.Computed);
        Assert.Same(_subject.MarkedGetter, _subject.MarkedGetter);
        Assert.NotSame(_subject.Computed, _subject.MarkedGetter);
        Assert.Equal(1, Memo.For(() => _subject.Computed).Stats.Count);
    }

    [Fact]
    public void A_setter_drops_its_own_entry_only()
    {
        var computed = _subject.Computed;
        MissThenHit(0, () => _subject.Doubled);

        _subject.Doubled = 4;

        MissThenHit(8, () => _subject.Doubled);
        Assert.Same(computed, _subject.Computed);
    }

    [Fact]
    public void An_init_accessor_still_assigns_readonly_fields() => MissThenHit(5, () => _subject.Fixed);

    [Fact]
    public void An_indexers_setter_drops_the_entry_it_was_called_with()
    {
        MissThenHit(0, () => _subject["a"]);
        MissThenHit(0, () => _subject["b"]);

        _subject["a"] = 1;

        Miss(1, () => _subject["a"]);
        Hit(0, () => _subject["b"]);
    }
}
