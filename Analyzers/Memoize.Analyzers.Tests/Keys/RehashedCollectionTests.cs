namespace Memoize.Analyzers.Tests.Keys;

public class RehashedCollectionTests
{
    [Theory]
    [InlineData("[Memoize] int F(int[] {|MEMO109:a|}, int i) => i == 0 ? 0 : a[i] + F(a, i - 1);")]
    [InlineData("[Memoize] int F(int i, IReadOnlyList<int> {|MEMO109:a|}) => i == 0 ? 0 : F(a: a, i: i - 1);")]
    [InlineData("[Memoize] int F(ReadOnlySpan<int> {|MEMO109:a|}, int i) => i == 0 ? 0 : F(a, i - 1);")]
    [InlineData("[Memoize] int F<T>(List<T> {|MEMO109:a|}, int i) => i == 0 ? 0 : a.Sum(_ => F(a, i - 1));")]
    [InlineData("[Memoize] int F(int[] {|MEMO109:a|}, int[] b) => b.Length == 0 ? 0 : F(a, b[1..]);")]
    [InlineData("""
        [Memoize] int F(int[] {|MEMO109:a|}, int i) => i == 0 ? 0 : G(i, a); int G(int i, int[] b) => F(b, i - 1);
        """)]
    [InlineData("void M() { [Memoize] int F(HashSet<int> {|MEMO109:a|}, int i) => a.Contains(i) ? 0 : F(a, i - 1); }")]
    [InlineData("[Memoize] int this[int[] {|MEMO109:a|}, int i] => i == 0 ? 0 : this[a, i - 1];")]
    public Task A_collection_passed_down_unchanged_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] int F([WeakKey] int[] a, int i) => i == 0 ? 0 : F(a, i - 1);")]
    [InlineData("[Memoize] int F(int[] a) => a.Sum();")]
    [InlineData("[Memoize] int F(string a, int i) => i == 0 ? 0 : F(a, i - 1);")]
    [InlineData("[Memoize] int F(int[] a, int i) => i == 0 ? 0 : F(a, i - 1) + F(a[1..], i - 1);")]
    [InlineData("[Memoize] int F(int[] a, int[] b, int i) => i == 0 ? 0 : F(b, a, i - 1);")]
    [InlineData("[Memoize] int F(int[] a, int i) { a = a[1..]; return F(a, i); }")]
    [InlineData("[Memoize] int F(int[] a, int i) { a[i]--; var n = F(a, i); a[i]++; return n; }")]
    [InlineData("""
        [Memoize] int F(HashSet<int> a, int i) { Visit(a, i); return F(a, i); }
        void Visit(ISet<int> s, int i) => s.Add(i);
        """)]
    [InlineData("[Memoize] int F(int[] a, int i) => F(a); int F(int[] a) => 0;")]
    public Task One_that_changes_or_is_not_hashed_is_not(string members) => Scenario.Check(members);
}
