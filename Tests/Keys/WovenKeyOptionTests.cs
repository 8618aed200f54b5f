using System.Globalization;
using System.Numerics;

namespace Tests.Keys;

public class WovenKeyOptionTests
{
    private int _runs;

    [Fact]
    public void A_NotKey_argument_is_left_out_even_if_it_could_not_be_a_key() =>
        Assert.Equal([1, 1, 2], [Logged(1, Enumerable.Range(0, 1)), Logged(1, []), Logged(2, [])]);

    [Fact]
    public void A_WeakKey_entity_is_cached_per_object()
    {
        Entity first = new(1), second = new(1);
        Assert.Same(View(first), View(first));
        Assert.Same(second, View(second).Item1);
        Assert.Same(View(null), View(null));
    }

    [Fact]
    public void A_WeakKey_entity_is_collected_although_its_result_refers_to_it()
    {
        Assert.True(Garbage.IsCollected(Garbage.Track(() => View(new Entity(1)).Item1!)));
        GC.KeepAlive(this);
    }

    [Fact]
    public void A_string_comparison_decides_what_hits() =>
        Assert.Equal([1, 1, 2, 3], [Caseless("a"), Caseless("A"), Caseless("b"), Caseless(null)]);

    [Fact]
    public void A_current_culture_comparison_keeps_cultures_apart() => Assert.Equal(
        ["I", "\u0130"], [InCulture.Run("en-US", () => Upper("i")), InCulture.Run("tr-TR", () => Upper("i"))]);

    [Fact]
    public void A_comparer_decides_what_hits() => Assert.Equal(
        [1, 1, 2, 3, 3],
        [Named(new(1, "a")), Named(new(2, "a")), Named(new(1, "b")), Named(null), Named(null)]);

    [Fact]
    public void A_Key_method_gives_one_object_to_each_class_of_arguments()
    {
        Assert.Same(BufferFor(5), BufferFor(8));
        Assert.Equal(16, BufferFor(9).Length);
    }

    [Fact]
    public void What_a_Key_method_returns_follows_the_key_table() =>
        Assert.Equal([1, 1, 2], [Anagram("stop"), Anagram("pots"), Anagram("post!")]);

    [Fact]
    public void VaryByCulture_gives_each_culture_and_each_customisation_its_own_entry()
    {
        var custom = new CultureInfo("de-DE", useUserOverride: false);
        Assert.Equal("1,5 from run 1", InCulture.Run("de-DE", () => Format(1.5)));
        Assert.Equal("1.5 from run 2", InCulture.Run("en-US", () => Format(1.5)));
        Assert.Equal("1,5 from run 1", InCulture.Run(custom, () => Format(1.5)));

        custom.NumberFormat.NumberDecimalSeparator = "!";

        Assert.Equal("1!5 from run 3", InCulture.Run(custom, () => Format(1.5)));
    }

    private static uint SizeClass(uint size) => BitOperations.RoundUpToPowerOf2(size);

    private static char[] Letters(string word) => [.. word.Order()];

    [Memoize]
    private int Logged(int id, [NotKey] IEnumerable<int> log) => ++_runs;

    [Memoize]
    private Tuple<Entity?> View([WeakKey] Entity? entity) => new(entity);

    [Memoize]
    private int Caseless([KeyComparer(StringComparison.OrdinalIgnoreCase)] string? name) => ++_runs;

    [Memoize]
    private string Upper([KeyComparer(StringComparison.CurrentCultureIgnoreCase)] string text) =>
        text.ToUpper(CultureInfo.CurrentCulture);

    [Memoize]
    private int Named([KeyComparer(typeof(ByName))] Entity? entity) => ++_runs;

    [Memoize(Key = nameof(SizeClass))]
    private byte[] BufferFor(uint size) => new byte[SizeClass(size)];

    [Memoize(Key = nameof(Letters))]
    private int Anagram(string word) => ++_runs;

    [Memoize(VaryByCulture = true)]
    private string Format(double number) => $"{number} from run {++_runs}";

    private sealed class ByName : IEqualityComparer<Entity>
    {
        public bool Equals(Entity? x, Entity? y) => x!.Name == y!.Name;

        public int GetHashCode(Entity obj) => obj.Name.Length;
    }
}
