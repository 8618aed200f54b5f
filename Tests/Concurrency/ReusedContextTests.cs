using Tests.Expiry;

namespace Tests.Concurrency;

/// <summary>
/// The loads of a recursion reuse each other's contexts, and from 128 levels down share them. What one body tells
/// <c>Memo</c> must still reach the right entries.
/// </summary>
public sealed class ReusedContextTests : ClockedTests
{
    private const int Nodes = 15;
    private const string Tag = "told";

    private enum Telling
    {
        Tag,
        DoNotCache,
        ExpireIn,
    }

    private enum Moment
    {
        BeforeItsCallees,
        BetweenThem,
        AfterThem,
    }

    /// <summary>The levels above the tree. With 125 to 127, sharing begins inside it.</summary>
    public static TheoryData<int> Depths => [0, 3, 124, 125, 126, 127, 128, 200];

    [Theory]
    [MemberData(nameof(Depths))]
    public void A_tag_reaches_its_entry_and_the_callers_only(int depth) => Assert.All(Cases(), told =>
    {
        var tree = Tree.Grow(depth, Telling.Tag, told.Node, told.Moment);
        Assert.Empty(tree.Missing());

        Memo.InvalidateTag(Tag);

        Assert.Equal([.. Enumerable.Range(1 - depth, depth), .. PathTo(told.Node)], tree.Missing());
    });

    [Theory]
    [MemberData(nameof(Depths))]
    public void DoNotCache_reaches_its_entry_only(int depth) => Assert.All(Cases(), told =>
        Assert.Equal([told.Node], Tree.Grow(depth, Telling.DoNotCache, told.Node, told.Moment).Missing()));

    [Theory]
    [MemberData(nameof(Depths))]
    public void ExpireIn_reaches_its_entry_only(int depth) => Assert.All(Cases(), told =>
    {
        var tree = Tree.Grow(depth, Telling.ExpireIn, told.Node, told.Moment);
        Assert.Empty(tree.Missing());

        Pass(seconds: 1);

        Assert.Equal([told.Node], tree.Missing());
    });

    private static IEnumerable<(int Node, Moment Moment)> Cases() =>
        from node in Enumerable.Range(1, Nodes)
        from moment in Enum.GetValues<Moment>()
        select (node, moment);

    private static int[] PathTo(int node) => node == 0 ? [] : [.. PathTo(node / 2), node];

    /// <summary>A chain of nodes up to 0, and under it a binary tree in which n calls 2n and 2n + 1.</summary>
    /// <remarks>Its body starts no work, which would turn the reuse off.</remarks>
    private sealed class Tree(int depth, Telling telling, int teller, Moment moment)
    {
        private bool _isGrown;

        public static Tree Grow(int depth, Telling telling, int teller, Moment moment)
        {
            var tree = new Tree(depth, telling, teller, moment);
            tree.IsStored(1 - depth);
            tree._isGrown = true;
            return tree;
        }

        public int[] Missing() => [.. Enumerable.Range(1 - depth, depth + Nodes).Where(node => !IsStored(node))];

        [Memoize]
        private bool IsStored(int node)
        {
            if (_isGrown)
            {
                return Memo.DoNotCache(false);
            }

            if (node < 1)
            {
                return IsStored(node + 1);
            }

            Tell(node, Moment.BeforeItsCallees);
            Descend(2 * node);
            Tell(node, Moment.BetweenThem);
            Descend((2 * node) + 1);
            Tell(node, Moment.AfterThem);
            return true;
        }

        private void Descend(int node)
        {
            if (node <= Nodes)
            {
                IsStored(node);
            }
        }

        private void Tell(int node, Moment now)
        {
            switch (node == teller && now == moment ? telling : (Telling?)null)
            {
                case Telling.Tag:
                    Memo.DependOnTag(Tag);
                    break;
                case Telling.DoNotCache:
                    Memo.DoNotCache(0);
                    break;
                case Telling.ExpireIn:
                    Memo.ExpireIn(TimeSpan.FromSeconds(1));
                    break;
            }
        }
    }
}
