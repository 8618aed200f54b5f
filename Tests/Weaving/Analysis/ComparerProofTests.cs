namespace Tests.Weaving.Analysis;

/// <summary>Any comparer in the module might be a collection's, so only one that is seen to write counts.</summary>
public class ComparerProofTests
{
    private const string Lookup = "if (_set.Contains(i)) return 1;";

    [Theory]
    [InlineData("SortedSet<int> _set; class D : IComparer<int> { public int Compare(int x, int y) => y - x; }")]
    [InlineData(
        """
        SortedSet<int> _set;
        class D(Func<int, int, int> f) : IComparer<int> { public int Compare(int x, int y) => f(x, y); }
        """)]
    [InlineData(
        """
        HashSet<int> _set;
        class D(Func<int, int> f) : IEqualityComparer<int>
        { public bool Equals(int x, int y) => f(x) == f(y); public int GetHashCode(int x) => f(x); }
        """)]
    public void A_comparer_with_no_visible_write_leaves_the_proof(string others) =>
        Proved.KeysOnce("a", Proved.Recursion("int[]", Lookup, others));

    [Fact]
    public void One_that_writes_beside_its_unseen_code_prevents_it() => Proved.KeysNothingOnce(Proved.Recursion(
        "int[]",
        Lookup,
        """
        HashSet<int> _set;
        class D(Func<int, int> f, int[] b) : IEqualityComparer<int>
        { public bool Equals(int x, int y) => f(x) == f(y); public int GetHashCode(int x) => f(x) + b[0]++; }
        """));
}
