using System.Globalization;
using System.Runtime.CompilerServices;
using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class KeyOptionTests
{
    private readonly KeyOptions _subject = new();

    [Fact]
    public void A_factory_hands_out_one_object_per_locale() =>
        OneObjectPerClass(KeyOptions.ForLocale, "de-AT", "DE-at", "de-CH");

    [Fact]
    public void Key_makes_one_object_per_class_of_arguments()
    {
        OneObjectPerClass(locale => KeyOptions.ForLanguage(locale), "de-AT", "de-CH", "fr-CH");
        Assert.True(Memo.Invalidate(() => KeyOptions.ForLanguage("fr-FR", default)));
    }

    [Fact]
    public void Key_may_name_an_inherited_method() => OneObjectPerClass(_subject.ByInheritedKey, "ab", "cd", "abc");

    [Fact]
    public void Key_may_name_a_generic_method() =>
        OneObjectPerClass<List<int>>(_subject.ByGenericKey, [1], [2], [1, 2]);

    [Fact]
    public void A_comparer_may_be_a_private_struct() => OneObjectPerClass(_subject.ByComparer, 1, 11, 2);

    [Fact]
    public void A_comparer_may_be_for_a_base_type() =>
        Assert.Same(_subject.ByBaseComparer([1]), _subject.ByBaseComparer([2]));

    [Fact]
    public void An_open_comparer_is_closed_to_fit() =>
        OneObjectPerClass<List<int>>(_subject.ByOpenComparer, [1], [2], [1, 2]);

    [Fact]
    public void A_weak_key_tells_equal_entities_apart()
    {
        var (before, after) = (new Entity(1, "before"), new Entity(1, "after"));

        MissThenHit("before", () => _subject.Describe(before));
        MissThenHit("after", () => _subject.Describe(after));
    }

    [Fact]
    public void A_weak_key_is_collected()
    {
        var entity = UseAndDrop(_subject);
        GC.Collect();
        Assert.False(entity.IsAlive);
        GC.KeepAlive(_subject);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference UseAndDrop(KeyOptions subject)
        {
            var entity = new Entity(1, "name");
            subject.Describe(entity);
            return new WeakReference(entity);
        }
    }

    [Fact]
    public async Task VaryByCulture_keeps_an_entry_per_culture()
    {
        // An async method's changes to the culture end with it.
        await Task.Yield();
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        MissThenHit("1.5", () => _subject.Format(1.5));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        MissThenHit("1,5", () => _subject.Format(1.5));
    }

    private static void OneObjectPerClass<T>(Func<T, object> factory, T first, T alike, T different)
    {
        Assert.Same(factory(first), factory(alike));
        Assert.NotSame(factory(first), factory(different));
    }
}
