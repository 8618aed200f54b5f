using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class BodyTests
{
    private readonly Bodies _subject = new();

    [Fact]
    public void A_body_may_end_in_a_catch()
    {
        MissThenHit(20, () => _subject.EndsInCatch(5));
        Assert.IsType<DivideByZeroException>(
            Assert.Throws<ArgumentException>(() => _subject.EndsInCatch(0)).InnerException);
    }

    [Fact]
    public void A_switch_in_a_foreach_in_a_try_keeps_its_branches()
    {
        MissThenHit(-11, () => _subject.SwitchInForeachInTry("abadca"));
        MissThenHit(1010, () => _subject.SwitchInForeachInTry("abx"));
    }

    [Fact]
    public void Rectangular_arrays_work_as_key_local_and_result() =>
        MissThenHit("ba", () => string.Concat(_subject.Grid(new[,] { { "a", "b" } }).Cast<string>()));

    [Fact]
    public void A_synchronized_body_holds_its_lock() => MissThenHit(true, _subject.HoldsItsLock);

    [Fact]
    public void Nested_classes_are_woven()
    {
        var inner = new Bodies.Outer.Inner();
        MissThenHit(4, () => inner.Twice(2));
    }

    [Fact]
    public void Static_constructors_and_field_initializers_use_the_cache()
    {
        Assert.Same(Initializers.FromField, Initializers.FromConstructor);
        Assert.Same(Initializers.FromField, new Initializers().FromInstanceField);
        Assert.Same(Initializers.FromField, Initializers.Make(1));
    }

    [Fact]
    public void A_setter_that_throws_still_drops_the_entry()
    {
        _subject.Guarded = 2;
        MissThenHit(4, () => _subject.Guarded);

        Assert.Throws<OverflowException>(() => _subject.Guarded = int.MaxValue);

        Miss(-1, () => _subject.Guarded);
    }
}
