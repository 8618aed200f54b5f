using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class GenericTests
{
    private readonly Generics _subject = new();

    [Fact]
    public void A_methods_type_arguments_are_part_of_the_key()
    {
        MissThenHit("String", _subject.Name<string>);
        MissThenHit("Object", _subject.Name<object>);
        MissThenHit("Int32", _subject.Name<int>);
        MissThenHit<object>(1, () => _subject.Identity<object>(1));
        MissThenHit<object>(1L, () => _subject.Identity<object>(1L));
    }

    [Fact]
    public void A_classes_type_arguments_are_part_of_the_key()
    {
        MissThenHit("String", Generic<string>.StaticName);
        MissThenHit("Uri", Generic<Uri>.StaticName);
        MissThenHit("Int32 a Uri", () => Generic<int>.Nested<string>.Names<Uri>("a"));
        MissThenHit("Int32 a String", () => Generic<int>.Nested<string>.Names<string>("a"));
        MissThenHit("Uri a Uri", () => Generic<Uri>.Nested<string>.Names<Uri>("a"));
    }

    [Fact]
    public void Instance_members_of_generic_classes_are_cached()
    {
        var generic = new Generic<object>("seed");

        MissThenHit("seed", () => generic.Seed);
        MissThenHit((true, "a"), () => (generic.TryCast<string>("a", out var text), text));
        MissThenHit(false, () => generic.TryCast<Uri>("a", out _));
    }

    [Fact]
    public void Constraints_are_kept()
    {
        Assert.Same(_subject.Create<object>(), _subject.Create<object>());
        MissThenHit(1.5, () => _subject.Wrap(1.5));
        MissThenHit(3, () => _subject.Largest<List<int>, int>([1, 3, 2]));
    }
}
