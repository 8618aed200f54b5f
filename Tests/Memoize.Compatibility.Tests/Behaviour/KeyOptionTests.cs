using System.Runtime.CompilerServices;

namespace Compatibility.Behaviour;

public sealed class KeyOptionTests
{
    [FactOn(Builds.Weavers)]
    public void NotKey_leaves_an_argument_out()
    {
        Expect.OneEntry(() => KeyOptions.Ignoring(1, "a"), () => KeyOptions.Ignoring(1, "b"));
        Expect.Entries(() => KeyOptions.Ignoring(2, "a"));
    }

    [FactOn(Builds.Weavers)]
    public void WeakKey_compares_by_reference()
    {
        Customer first = new("Ada", 36), second = new("Ada", 36);

        Expect.Entries(() => KeyOptions.Weak(first), () => KeyOptions.Weak(second));
    }

    [FactOn(Builds.Weavers)]
    public void WeakKey_lets_the_argument_be_collected()
    {
        var argument = CallWithGarbage();

        GC.Collect();

        Assert.False(argument.IsAlive);
    }

    [FactOn(Builds.Weavers)]
    public void A_comparer_decides_which_arguments_are_the_same()
    {
        Expect.OneEntry(() => KeyOptions.Caseless("tea"), () => KeyOptions.Caseless("TEA"));
        Expect.OneEntry(() => KeyOptions.Cultural("tea"), () => KeyOptions.Cultural("TEA"));
        Expect.OneEntry(() => KeyOptions.Compared(1), () => KeyOptions.Compared(11));
        Expect.Entries(
            () => KeyOptions.Caseless("jam"), () => KeyOptions.Cultural("jam"), () => KeyOptions.Compared(2));
    }

    [FactOn(Builds.Weavers)]
    public void A_key_method_makes_the_key()
    {
        var options = new KeyOptions(unit: 100);

        Expect.OneEntry(() => KeyOptions.Selected(10), () => KeyOptions.Selected(19));
        Expect.OneEntry(() => options.SelectedByInstance(100), () => options.SelectedByInstance(199));
        Expect.Entries(() => KeyOptions.Selected(20), () => options.SelectedByInstance(200));
    }

    [FactOn(Builds.Weavers)]
    public void VaryByCulture_gives_each_culture_its_entries() => Expect.Entries(
        () => Cultures.With(".", () => KeyOptions.Localized(1)),
        () => Cultures.With(",", () => KeyOptions.Localized(1)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference CallWithGarbage()
    {
        var customer = new Customer("Ada", 36);
        Expect.Entries(() => KeyOptions.Weak(customer));
        return new(customer);
    }
}
