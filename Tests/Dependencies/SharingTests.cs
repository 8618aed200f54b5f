using Memoize.Dependencies;
using Tests.Expiry;
using Tests.Files;
using Tests.Keys;

namespace Tests.Dependencies;

/// <summary>What dependencies hold on to.</summary>
public sealed class SharingTests
{
    [Theory]
    [InlineData("a")]
    [InlineData("a", "b", "c")]
    public void A_deep_recursion_shares_one_node_for_its_tags(params string[] tags)
    {
        Descend(20_000, _ => Array.ForEach(tags, Memo.DependOnTag));

        Assert.Single(Nodes());
        Memo.InvalidateTag(tags[^1]);
        Assert.Equal(0, Memo.For(Descend).Stats.Count);
    }

    [Fact]
    public void A_deep_recursion_checks_its_one_file_once_per_hit()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("a", "one");

        Descend(500, _ => Memo.DependOnFile(path));

        Assert.Single(Assert.Single(Nodes()).Files!);
    }

    [Fact]
    public void A_tag_per_level_is_linked_and_not_copied()
    {
        Descend(20_000, depth => Memo.DependOnTag($"level {depth}"));

        Assert.Equal(2, Nodes().Max(node => node.Sources.Length));
        Memo.InvalidateTag("level 100");
        Assert.Equal(100, Memo.For(Descend).Stats.Count);
    }

    [Fact]
    public void A_result_without_dependencies_has_no_note_to_check()
    {
        Descend(10, _ => { });

        Assert.Equal(11, Memo.For(Descend).Stats.Count);
        Assert.Empty(Background.ConditionsOf(Memo.For(Descend)));
    }

    [Fact]
    public void A_tag_in_use_keeps_no_other_dependent_alive()
    {
        var survivor = new Holder();
        survivor.Value("shared");

        Assert.True(Garbage.IsCollected(Garbage.Track(() => new Holder().Value("shared"))));
        GC.KeepAlive(survivor);
    }

    [Fact]
    public void An_invalidated_value_is_released_at_once()
    {
        var value = Garbage.Track(() => Boxed("a"));

        Memo.InvalidateTag("a");

        Assert.True(Garbage.IsCollected(value));
    }

    private static List<Dependency> Nodes() =>
        [.. Background.ConditionsOf(Memo.For(Descend)).Select(entry => entry.Dependency!).Distinct()];

    [Memoize(GrowStack = true)]
    private static int Descend(int depth, [NotKey] Action<int> depend)
    {
        depend(depth);
        return depth == 0 ? 0 : Descend(depth - 1, depend) + 1;
    }

    [Memoize]
    private static object Boxed(string tag)
    {
        Memo.DependOnTag(tag);
        return new object();
    }

    private sealed class Holder
    {
        [Memoize]
        public Holder Value(string tag)
        {
            Memo.DependOnTag(tag);
            return this;
        }
    }
}
