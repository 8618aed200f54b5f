using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace Tests.Discovery;

/// <summary>The runtime's own dispatch is the judge: what a call has cached, naming that call must find.</summary>
[SuppressMessage("Performance", "CA1859", Justification = "The declared type is what is tested.")]
public class DispatchTests
{
    [Fact]
    public void Virtual_calls_reach_the_override()
    {
        Animal dog = new Dog(), puppy = new Puppy();

        AssertFinds(() => dog.Sound(), "Dog.Sound");
        AssertFinds(() => puppy.Sound(), "Dog.Sound");
        AssertFinds(() => dog.Name, "Dog.Name");
        AssertFinds(() => dog.Wrap("a"), "Dog.Wrap");
        AssertFinds(() => dog.Wrap(1), "Dog.Wrap");
        Assert.EndsWith("Dog.Sound", Memo.For(puppy.Sound).Name);
    }

    [Fact]
    public void A_base_call_has_its_own_cache()
    {
        var dog = new Dog();
        dog.Sound();
        dog.BaseSound();
        dog.BaseSound();

        Assert.Equal(new MemoStats(0, 1, 0, 1), Memo.For(dog.Sound).Stats);
        Assert.Equal(new MemoStats(1, 1, 0, 1), Memo.For(dog.BaseSound).Stats);
    }

    [Fact]
    public void A_chain_of_overrides_without_a_mark_is_refused_by_name()
    {
        Animal fish = new Fish();

        Assert.Contains("Fish.Wrap", Assert.Throws<ArgumentException>(() => Memo.For(fish.Wrap<int>)).Message);
        Assert.Contains("Fish.Name", Assert.Throws<ArgumentException>(() => Memo.For(() => fish.Name)).Message);
    }

    [Fact]
    public void Covariant_overrides_are_followed()
    {
        Animal dog = new Dog(), puppy = new Puppy();

        AssertFinds(() => dog.Child(), "Dog.Child");
        AssertFinds(() => puppy.Child(), "Puppy.Child");
        AssertFinds(() => dog.Pack(new[] { new List<int>() }), "Dog.Pack");
        Assert.EndsWith("Puppy.Child", Memo.For(puppy.Child).Name);
    }

    [Fact]
    public void A_new_method_and_its_overrides_are_not()
    {
        var kitten = new Kitten();

        AssertFinds(() => ((Animal)kitten).Child(), "Animal.Child");
        AssertFinds(() => ((Cat)kitten).Child(), "Kitten.Child");
    }

    [Fact]
    public void Interface_calls_reach_implicit_explicit_and_default_members()
    {
        IShop<string> shop = new Shop(), branch = new Branch();

        AssertFinds(() => shop.Implicit("a"), "Shop.Implicit");
        AssertFinds(() => branch.Implicit("a"), "Branch.Implicit");
        AssertFinds(() => branch.Explicit, "Shop.Explicit");
        AssertFinds(() => shop.Default("a"), "IShop.Default");
        AssertFinds(() => shop.Generic("a"), "Shop.Generic");
        Assert.EndsWith("Branch.Implicit", Memo.For(branch.Implicit).Name);
    }

    [Fact]
    public void Delegates_of_generic_and_default_members_find_their_instantiation()
    {
        IShop<string> shop = new Shop();
        Animal dog = new Dog();
        _ = (shop.Default("a"), shop.Generic("a"), dog.Wrap("a"));

        Assert.Equal(1, Memo.For(shop.Default).Stats.Count);
        Assert.Equal(1, Memo.For(shop.Generic<string>).Stats.Count);
        Assert.Equal(1, Memo.For(dog.Wrap<string>).Stats.Count);
        Assert.Equal(0, Memo.For(dog.Wrap<object>).Stats.Count);
    }

    [Fact]
    public void The_compilers_bridge_to_a_method_with_an_in_parameter_is_followed()
    {
        IShop<string> shop = new Shop();

        AssertFinds(() => shop.Bridged(1, 2, 3, 4), "Shop.Bridged");
        Assert.EndsWith("Shop.Bridged", Memo.For(shop.Bridged).Name);
    }

    [Fact]
    public void Variant_interface_calls_reach_what_the_runtime_calls()
    {
        ISource<object> text = new TextSource(), both = new DerivedSource();

        AssertFinds(() => text.Get(), "TextSource.Get");
        AssertFinds(() => text.Default(), "ISource.Default");
        AssertFinds(() => both.Get(), "DerivedSource.Get");
        Assert.Equal(1, Memo.For(text.Default).Stats.Count);
    }

    private static void AssertFinds(Expression<Func<object>> call, string name)
    {
        var run = call.Compile(preferInterpretation: true);
        var first = run();
        Assert.EndsWith(name, Memo.For(call).Name);
        Assert.Equal(1, Memo.For(call).Stats.Count);

        Assert.True(Memo.Invalidate(call));
        Assert.False(Memo.Invalidate(call));
        Assert.NotSame(first, run());
    }
}
