using Memoize.CompilerServices;

namespace Tests.Keys;

public class AttributedKeyTests
{
    [Fact]
    public void A_text_key_agrees_with_string_equals()
    {
        string?[] texts = [null, "", "i", "I", "\u0131", "\u00e9", "e\u0301", "\u00c9"];
        var cases =
            from comparison in Enum.GetValues<StringComparison>()
            from first in texts
            from second in texts
            select (first, second, comparison);

        Assert.All(cases, c => Assert.Equal(
            InCulture.Run("tr-TR", () => string.Equals(c.first, c.second, c.comparison)),
            InCulture.Run("tr-TR", () => Key.Hits(new TextKey(c.first, c.comparison), new(c.second, c.comparison)))));
    }

    [Theory]
    [InlineData(StringComparison.CurrentCultureIgnoreCase, false)]
    [InlineData(StringComparison.CurrentCulture, false)]
    [InlineData(StringComparison.InvariantCultureIgnoreCase, true)]
    public void A_text_key_of_the_current_culture_stays_in_that_culture(StringComparison comparison, bool hits) =>
        Assert.Equal(hits, Key.Hits(
            InCulture.Run("en-US", () => new TextKey("i", comparison)),
            InCulture.Run("tr-TR", () => new TextKey("i", comparison))));

    [Fact]
    public void A_comparer_decides_and_is_never_given_null()
    {
        Assert.True(Hits("ab", "cd"));
        Assert.False(Hits("ab", "c"));
        Assert.True(Hits(null, null));
        Assert.False(Hits(null, ""));
        Assert.False(Hits("", null));

        static bool Hits(string? a, string? b) => Key.Hits(new ComparerKey<string, ByLength>(a!), new(b!));
    }

    [Fact]
    public void A_comparer_whose_constructor_throws_shows_that_exception_and_is_tried_again()
    {
        Assert.Throws<FormatException>(() => new ComparerKey<string, FailsOnce>("a"));
        Assert.True(Key.Hits(new ComparerKey<string, FailsOnce>("a"), new("b")));
    }

    [Fact]
    public void A_weak_key_ignores_equals()
    {
        var entity = new Entity(1);
        Assert.True(Key.Hits(new WeakKey(entity), new WeakKey(entity)));
        Assert.False(Key.Hits(new WeakKey(entity), new WeakKey(new Entity(1))));
        Assert.True(Key.Hits(new WeakKey(null), new WeakKey(null)));
    }

    [Fact]
    public void A_kept_weak_key_lets_its_target_go_and_then_matches_only_itself()
    {
        WeakKey kept = default;
        var target = Garbage.Track(() =>
        {
            var entity = new Entity(1);
            kept = new WeakKey(entity).Keep();
            return entity;
        });
        var hash = kept.Hash(0);

        Assert.True(Garbage.IsCollected(target));
        Assert.Equal(hash, kept.Hash(0));
        Assert.True(kept.Matches(kept));
        Assert.False(new WeakKey(null).Matches(kept));
    }

    [Fact]
    public void A_key_lists_its_weak_targets()
    {
        object first = new(), second = new();
        List<object> targets = [];
        var key = new KeyPair<WeakKey, KeyPair<WeakKey, WeakKey>>(new(first), new(new(null), new(second)));
        key.AddWeakTargets(targets);
        Assert.Equal([first, second], targets);
    }

    private class ByLength : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => x!.Length == y!.Length;

        public int GetHashCode(string obj) => obj.Length / 10;
    }

    private sealed class FailsOnce : ByLength
    {
        private static int s_attempts;

        public FailsOnce()
        {
            if (s_attempts++ == 0)
            {
                throw new FormatException();
            }
        }
    }
}
