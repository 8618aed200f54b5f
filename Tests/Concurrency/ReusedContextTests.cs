using System.Reflection;
using Memoize.CompilerServices;
using Memoize.Discovery;
using Tests.Expiry;

namespace Tests.Concurrency;

/// <summary>
/// The loads of a recursion reuse each other's contexts, and from 128 levels down share them. What one body tells
/// <c>Memo</c> must still reach the right entries. So must what a comparer tells for bodies that share at any depth.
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
    public static TheoryData<int, bool> Depths => new()
    {
        { 0, false }, { 3, false }, { 124, false }, { 125, false }, { 126, false }, { 127, false }, { 128, false },
        { 200, false }, { 0, true }, { 3, true }, { 127, true }, { 300, true },
    };

    [Fact]
    public void The_comparing_fixture_does_take_that_path()
    {
        var method = typeof(Tree).GetMethod("IsStoredByComparer", BindingFlags.Instance | BindingFlags.NonPublic)!;

        Assert.True(MethodFinder.Find(method)!.Member.Has(MethodTraits.OnlyCompares));
    }

    [Theory]
    [MemberData(nameof(Depths))]
    public void A_tag_reaches_its_entry_and_the_callers_only(int depth, bool compares) => Assert.All(Cases(), told =>
    {
        var tree = Tree.Grow(depth, compares, Telling.Tag, told.Node, told.Moment);
        Assert.Empty(tree.Missing());

        Memo.InvalidateTag(Tag);

        Assert.Equal([.. Enumerable.Range(1 - depth, depth), .. PathTo(told.Node)], tree.Missing());
    });

    [Theory]
    [MemberData(nameof(Depths))]
    public void DoNotCache_reaches_its_entry_only(int depth, bool compares) => Assert.All(Cases(), told =>
        Assert.Equal([told.Node], Tree.Grow(depth, compares, Telling.DoNotCache, told.Node, told.Moment).Missing()));

    [Theory]
    [MemberData(nameof(Depths))]
    public void ExpireIn_reaches_its_entry_only(int depth, bool compares) => Assert.All(Cases(), told =>
    {
        var tree = Tree.Grow(depth, compares, Telling.ExpireIn, told.Node, told.Moment);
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
    private sealed class Tree(int depth, bool compares, Telling telling, int teller, Moment moment)
        : IEqualityComparer<(int Node, Moment Moment)>
    {
        private HashSet<(int Node, Moment Moment)> _moments = [];
        private bool _isGrown;

        public static Tree Grow(int depth, bool compares, Telling telling, int teller, Moment moment)
        {
            var tree = new Tree(depth, compares, telling, teller, moment);
            tree._moments = new([(int.MinValue, default)], tree);
            tree.Ask(1 - depth);
            tree._isGrown = true;
            return tree;
        }

        public int[] Missing() => [.. Enumerable.Range(1 - depth, depth + Nodes).Where(node => !Ask(node))];

        public bool Equals((int Node, Moment Moment) x, (int Node, Moment Moment) y) => false;

        public int GetHashCode((int Node, Moment Moment) now)
        {
            Tell(now.Node, now.Moment);
            return _isGrown ? Memo.DoNotCache(0) : 0;
        }

        private bool Ask(int node) => compares ? IsStoredByComparer(node) : IsStored(node);

        [Memoize]
        private bool IsStoredByComparer(int node)
        {
            if (_isGrown)
            {
                return _moments.Contains((int.MinValue, default));
            }

            if (node < 1)
            {
                return IsStoredByComparer(node + 1);
            }

            _ = _moments.Contains((node, Moment.BeforeItsCallees));
            _ = 2 * node <= Nodes && IsStoredByComparer(2 * node);
            _ = _moments.Contains((node, Moment.BetweenThem));
            _ = 2 * node < Nodes && IsStoredByComparer((2 * node) + 1);
            return !_moments.Contains((node, Moment.AfterThem));
        }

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
