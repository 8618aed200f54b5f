namespace Tests.Weaving.Analysis;

/// <summary>Which arguments a recursion keys once, when nothing writes to them.</summary>
public class PassedOnArgumentTests
{
    [Theory]
    [InlineData(
        "w, v",
        """
        [Memoize] static int F(int[] w, int[] v, int i, int room) => i == w.Length ? 0 : Math.Max(F(w, v, i + 1,
        room), w[i] > room ? 0 : v[i] + F(w, v, i + 1, room - w[i]));
        """)]
    [InlineData(
        "coins",
        """
        [Memoize] static BigInteger F(IReadOnlyList<int> coins, int n) => n == 0 ? 1 : coins.Where(c => c <=
        n).Aggregate(BigInteger.Zero, (sum, c) => sum + F(coins, n - c));
        """)]
    [InlineData(
        "a, b",
        """
        [Memoize] static int F(string a, string b, int i, int j) => i == 0 || j == 0 ? i + j : new[] { F(a, b, i -
        1, j), F(a, b, i, j - 1), F(a, b, i - 1, j - 1) }.Min() + (a[i] == b[j] ? 0 : 1);
        """)]
    [InlineData(
        "words",
        """
        [Memoize] static bool F(string s, HashSet<string> words) => s.Length == 0 || Enumerable.Range(1,
        s.Length).Any(n => words.Contains(s[..n]) && F(s[n..], words));
        """)]
    [InlineData(
        "s, words",
        """
        [Memoize] static List<string> F(string s, List<string> words, int at) { var all = new List<string>();
        foreach (var w in words) if (s.AsSpan(at).StartsWith(w)) foreach (var rest in F(s, words, at + w.Length))
        all.Add($"{w}-{rest}".Trim()); return all; }
        """)]
    [InlineData(
        "g",
        """
        [Memoize] static long F(Dictionary<int, List<int>> g, int n) => g.TryGetValue(n, out var next) ? next.Sum(m
        => F(g, m)) : 1;
        """)]
    [InlineData(
        "g",
        """
        [Memoize] static List<int> F(List<int>[] g, int n) { List<int> best = []; foreach (var m in g[n]) if (F(g,
        m).Count > best.Count) best = F(g, m); var path = new List<int> { n }; path.AddRange(best); return path; }
        """)]
    [InlineData(
        "g",
        """
        [Memoize] static List<List<int>> F(List<List<int>> g, int n) => [.. g[n].SelectMany(m => F(g, m)).Select(p
        => { var copy = new List<int>(p); copy.Insert(0, n); return copy; })];
        """)]
    [InlineData("g", "[Memoize] static int[] F(int[][] g, int r) => r == 0 ? [0] : [g[r][0], .. F(g, r - 1)];")]
    [InlineData(
        "g",
        """
        [Memoize] static (int, char) F(char[,] g, int r, int c) => r >= g.GetLength(0) ? (0, g[0, c]) : F(g, r + 1,
        c);
        """)]
    [InlineData(
        "g",
        """
        [Memoize] static int F(IReadOnlyDictionary<string, IReadOnlyList<string>> g, int n) => g.Keys.Sum(k =>
        g[k].Count + F(g, n - 1));
        """)]
    [InlineData(
        "items",
        """
        record Item(int Weight, int Value); [Memoize] static Item F(IList<Item> items, int i) => i == 0 ? items[0] :
        F(items, i - 1) with { Value = items[i].Value };
        """)]
    [InlineData(
        "items",
        """
        [Memoize] int F<T>(List<T> items, int i) where T : IComparable<T> => i == 0 ? 0 :
        items[i].CompareTo(items[0]) + F(items, i - 1);
        """)]
    [InlineData(
        "items",
        """
        [Memoize] int F<T>(T items, int i) where T : class, IReadOnlyList<int> => i == 0 ? 0 : items[i] + F(items, i
        - 1);
        """)]
    [InlineData(
        "items",
        "[Memoize] int F(IEnumerable<int> items, int i) => items.Sum(x => items.Count() + F(items, i - x));")]
    public void Textbook_recursions_key_their_inputs_once(string parameters, string members) =>
        Proved.KeysOnce(parameters, members);

    [Theory]
    [InlineData("a", "[Memoize] int F(int i, int[] a) => i == 0 ? 0 : G(a, i); int G(int[] b, int i) => F(i - 1, b);")]
    [InlineData("a; b", "[Memoize] int F(int[] a, int i) => G(i - 1, a); [Memoize] int G(int i, int[] b) => F(b, i);")]
    [InlineData("a", "[Memoize] int F(int[] a, int i) { return Next(1) + Next(2); int Next(int n) => F(a, i - n); }")]
    [InlineData("a", "[Memoize] int F(int[] a, int i) { var same = a; return F(same, i - 1); }")]
    [InlineData("a", "int M(int k) { return F([1], 3); [Memoize] int F(int[] a, int i) => k + F(a, i - 1); }")]
    [InlineData(
        "a",
        """
        [Memoize] int F(int[] a, int i) => G(a, i).Sum(); IEnumerable<int> G(int[] b, int i) { foreach (var x in b)
        yield return F(b, i - x); }
        """)]
    [InlineData("a", "[Memoize] int this[int[] a, int i] => i == 0 ? 0 : this[a, i - 1];")]
    [InlineData("a", "[Memoize] int F(int[] a, int[] b) => b.Length == 0 ? 0 : F(a, b[1..]);")]
    [InlineData("b, c, d, e", "[Memoize] int F(string a, int[] b, int[] c, int[] d, int[] e) => F(a, b, c, d, e);")]
    [InlineData(
        "s, m",
        "[Memoize] int F(string s, ImmutableList<int> m, [NotKey] Action act) { act(); return F(s, m, act); }")]
    [InlineData("a", "[Memoize] bool F(int[] a, int i, out int n) { n = a[i]; return i == 0 || F(a, i - 1, out n); }")]
    public void An_argument_is_followed_to_the_recursive_call(string parameters, string members) =>
        Proved.KeysOnce(parameters, members);

    [Theory]
    [InlineData("[Memoize] int F(int[] a) => a.Sum();")]
    [InlineData("[Memoize] int F(int[] a, int i) => F(a, i - 1) + F(a[1..], i - 1);")]
    [InlineData("[Memoize] int F(int[] a, int[] b) => F(b, a);")]
    [InlineData("[Memoize] int F(int[] a, int i) { a = a[1..]; return F(a, i); }")]
    [InlineData("[Memoize] int F([WeakKey] int[] a, [NotKey] int[] b) => F(a, b);")]
    [InlineData("[Memoize] int F([KeyComparer(StringComparison.OrdinalIgnoreCase)] string s) => F(s);")]
    [InlineData("[Memoize(Key = nameof(K))] int F(int[] a) => F(a); int K(int[] a) => 0;")]
    [InlineData("[Memoize] int F(C c, Version v, Uri u) => F(c, v, u);")]
    [InlineData("[Memoize] int F(in int[] a, ArraySegment<int> b, ImmutableArray<int> c) => F(a, b, c);")]
    [InlineData("[Memoize] int F<T>(T a) => F(a);")]
    [InlineData("[Memoize] async Task<int> F(string s) => await F(s);")]
    [InlineData("[Memoize] IEnumerable<int> F(string s) => F(s);")]
    public void Other_arguments_are_keyed_as_ever(string members) =>
        Proved.KeysNothingOnce(members);
}
