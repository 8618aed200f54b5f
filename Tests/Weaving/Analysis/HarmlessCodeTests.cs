namespace Tests.Weaving.Analysis;

/// <summary>Bodies that the weaver can prove not to write to the argument <c>a</c>.</summary>
public class HarmlessCodeTests
{
    [Theory]
    [InlineData("int[]", "foreach (var x in a) i -= Math.Abs(x) + Array.IndexOf(a, x) + a.AsSpan(1).IndexOf(x);", "")]
    [InlineData("int[]", "i -= a.Contains(i) || a.SequenceEqual(a[1..]) ? a[^1] : Array.BinarySearch(a, i);", "")]
    [InlineData("IList<int>", "foreach (var x in a) i -= a[x] + a.Count + a.IndexOf(x);", "")]
    [InlineData(
        "List<int>",
        "i -= a.OrderBy(x => -x).ThenBy(Math.Abs).GroupBy(x => x % 2).Select(g => g.Max()).First();",
        "")]
    [InlineData("string[]", "i -= a[i].Split(',').Select(int.Parse).Sum() + string.Join('-', a).ToUpper().Length;", "")]
    [InlineData(
        "int[]",
        """
        Console.WriteLine($"{a[i]}:{i:N2}"); Debug.WriteLine(a); Console.Error.WriteLine("{0}{1}", i, a[0]);
        """,
        "")]
    [InlineData(
        "int[]",
        """
        var text = new StringBuilder(); text.Append(a[0]).Append($"{i}"); i -= text.ToString().Length;
        """,
        "")]
    [InlineData(
        "int[]",
        "ArgumentNullException.ThrowIfNull(a); if (i > 9) throw new Bad(i);",
        """
        class Bad(int i) : Exception($"{i}");
        """)]
    [InlineData(
        "int[]",
        "try { i = checked(i * a[0]); } catch (OverflowException e) when (e.Message != null) { throw; }",
        "")]
    [InlineData(
        "int[]",
        """
        Memo.DependOnTag("t"); Memo.DoNotCache(i); using (Memo.Disable()) i -= (int)Memo.For(G).Stats.Hits;
        """,
        "[Memoize] int G() => 1;")]
    [InlineData(
        "List<(int X, int Y)>",
        "foreach (var (x, y) in a) i -= (x, y) == a[0] ? 1 : (x, y).GetHashCode();",
        "")]
    [InlineData(
        "Dictionary<P, int>",
        "foreach (var (p, n) in a) i -= a[p with { X = n }];",
        "record struct P(int X, int Y);")]
    [InlineData("DateTime[]", "i -= a[0].AddDays(1).Day;", "")]
    [InlineData(
        "int[]",
        "i -= Dx[i] + Costs[i];",
        "static readonly int[] Dx = [1, 2, 3]; static Dictionary<int, int> Costs = new();")]
    [InlineData(
        "int[]",
        "i -= _shape.Area(a);",
        """
        IShape _shape; interface IShape { int Area(int[] a); } class Box : IShape { public int Area(int[] a) =>
        a[0]; }
        """)]
    [InlineData(
        "int[]",
        "i -= _rule.Cost(a);",
        """
        Rule _rule; class Rule { public virtual int Cost(int[] a) => 0; } class Dear : Rule { public override int
        Cost(int[] a) => a[0]; }
        """)]
    [InlineData(
        "int[]",
        "i -= Apply(x => a[x], i);",
        "static int Apply(Func<int, int> f, int n) => new[] { n }.Sum(x => f(x));")]
    [InlineData(
        "int[]",
        "foreach (var x in Evens(a)) i -= x;",
        "static IEnumerable<T> Evens<T>(IEnumerable<T> all) { foreach (var x in all) yield return x; }")]
    [InlineData(
        "int[]",
        "i -= a.Select(x => new { x }).Distinct().Count() + Sum(1, i, 3);",
        "int Sum(params ReadOnlySpan<int> s) => s[0];")]
    [InlineData("IReadOnlyList<int>", "IReadOnlyList<int> b = [i, 2]; i -= a.Zip(b).Count() + b[0]; _n++;", "int _n;")]
    [InlineData("byte[]", "i -= BitConverter.ToInt32(a, i) + Encoding.UTF8.GetString(a, 0, i).Length;", "")]
    [InlineData("byte[]", "i -= Convert.ToHexString(a).Length + Convert.ToBase64String(a).Length;", "")]
    [InlineData("BitArray", "foreach (bool bit in a) i -= a.HasAnySet() ? 1 : 0;", "")]
    [InlineData("string[]", "foreach (var m in System.Text.RegularExpressions.Regex.Matches(a[0], a[1])) i--;", "")]
    [InlineData("SortedSet<int>", "foreach (var x in a.Reverse()) i -= x;", "")]
    [InlineData("SortedList<int, int>", "i -= a.GetKeyAtIndex(0) + a.GetValueAtIndex(0);", "")]
    [InlineData("System.Drawing.Point[]", "var p = a[0]; p.Offset(1, 1); i -= p.X + a[1].Y;", "")]
    [InlineData("string[]", "i -= _vowels.Contains(a[0][0]) ? 1 : 0;", "System.Buffers.SearchValues<char> _vowels;")]
    [InlineData("int[]", "i -= Cap(a[0]);", "T Cap<T>(T x) where T : INumber<T> => T.Max(x + T.One, T.Zero);")]
    [InlineData(
        "IReadOnlyList<int>",
        "i -= a[i];",
        """
        class Own(List<int> all) : IReadOnlyList<int> { public int Count => all.Count; public int this[int n] =>
        all[n]; public IEnumerator<int> GetEnumerator() => all.GetEnumerator(); IEnumerator
        IEnumerable.GetEnumerator() => GetEnumerator(); }
        """)]
    public void Reading_is_harmless(string type, string statements, string others) =>
        Proved.KeysOnce("a", Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData(
        "int[]",
        "var b = new int[i]; b[0] = 1; b[1]++; Array.Sort(b); Array.Copy(a, b, 1); a.CopyTo(b, 0);",
        "")]
    [InlineData(
        "int[]",
        "var b = (int[])a.Clone(); b[0] = 1; var c = a.ToArray(); c.AsSpan().Reverse(); var d = a[1..]; d[0] = 1;",
        "")]
    [InlineData("int[]", "Span<int> s = stackalloc int[4]; s[0] = 1; s[1..].Fill(2); a.CopyTo(s);", "")]
    [InlineData(
        "int[]",
        "var b = Make(i); Fill(b); Swap(ref b[0], ref b[1]);",
        """
        int[] Make(int n) => new int[n]; void Fill(IList<int> b) => b[0] = 1; void Swap<T>(ref T x, ref T y) => (x,
        y) = (y, x);
        """)]
    [InlineData(
        "List<int>",
        "var b = a.ToList(); b.Sort((x, y) => y - x); b.RemoveAll(x => x > 1); List<int> c = [1, .. a]; c.Add(1);",
        "")]
    [InlineData("List<int>", "var b = new List<int>(); a.ForEach(x => b.Add(x));", "")]
    [InlineData("List<int>", "var b = new List<int>(); Put(1); b.Add(2); void Put(int x) => b.Add(x);", "")]
    [InlineData(
        "List<int>",
        "var p = new Path(); p.Steps.Add(i);",
        "class Path { public List<int> Steps { get; } = []; }")]
    [InlineData(
        "List<int>",
        "i -= Chunks().Count();",
        "IEnumerable<int> Chunks() { var b = new List<int>(); yield return 1; b.Add(1); }")]
    [InlineData(
        "HashSet<int>",
        "var seen = new HashSet<int>(a) { i }; seen.ExceptWith(a); var q = new Queue<int>(a); q.Dequeue();",
        "")]
    [InlineData("char[,]", "var b = new char[2, 2]; b[0, 0] = a[0, 0]; b[1, 1]++;", "")]
    [InlineData(
        "int[][]",
        "var t = new int[i][]; for (var r = 0; r < i; r++) { t[r] = new int[i]; t[r][0] = a[r][0]; }",
        "")]
    [InlineData("int[]", "foreach (var x in a) i--; int[] b = [i, .. a, .. a.Where(x => x > 0).ToList()];", "")]
    [InlineData("int[]", "var b = a; if (i > 1) { b = [.. a]; b[0]++; } i -= b[0];", "")]
    [InlineData("List<int>", "var t = new List<int>[2]; t[0] = []; t[0].Add(1);", "")]
    [InlineData("int[]", "var b = ImmutableArray.CreateBuilder<int>(); b.Add(1); b.ToImmutable();", "")]
    [InlineData("List<ImmutableList<int>>", "a[0].ToBuilder().Add(1); ImmutableArray<int> b = [i, .. a[0]];", "")]
    [InlineData(
        "int[]",
        "i -= Table.Powers[i];",
        """
        static class Table { public static readonly int[] Powers = new int[9]; static Table() { for (var n = 0; n <
        9; n++) Powers[n] = 1 << n; } }
        """)]
    public void Writing_to_what_the_body_made_is_harmless(string type, string statements, string others) =>
        Proved.KeysOnce("a", Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData(
        "int[]",
        "_n++; s_n++; Interlocked.Increment(ref _n); lock (this) N = 1;",
        "int _n; static int s_n; int N { get; set; }")]
    [InlineData("int[]", "_scratch[i] = a[i]; Array.Clear(_scratch); _scratch.AsSpan()[0]++;", "long[] _scratch = [];")]
    [InlineData("int[]", "_log.Add(i); _seen[i] = 1;", "List<int> _log = []; Dictionary<int, int> _seen = [];")]
    [InlineData("IReadOnlyList<int>", "_log.Add(a.ToString());", "List<string> _log = [];")]
    [InlineData(
        "List<Node>",
        "a[0].Visits++; a[0].Marks.Add(1);",
        "class Node { public int Visits; public List<int> Marks = []; }")]
    [InlineData(
        "ImmutableList<P>",
        "_act();",
        "Action _act; class P { public int X { get; init; } public override bool Equals(object o) => X > 0; }")]
    [InlineData("int[]", "Swap(_b);", "long[] _b = []; static void Swap<T>(T[] b) => b[0] = b[1];")]
    public void Writing_to_another_type_is_harmless(string type, string statements, string others) =>
        Proved.KeysOnce("a", Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("class D : IDisposable { List<string> _open = []; public void Dispose() => _open.Clear(); }")]
    [InlineData($"class E {HiddenWriteTests.Enumerator} => _n++ < 3; int _n; }} class S {HiddenWriteTests.Sequence}")]
    [InlineData($"struct E {HiddenWriteTests.Enumerator} => _n++ < 3; int _n; }} class S {HiddenWriteTests.Sequence}")]
    public void A_type_that_disposes_or_enumerates_leaves_a_generic_recursions_proof(string others) => Proved.KeysOnce(
        "a",
        $"[Memoize] int F<T>(IList<T> a, int i) {{ foreach (var x in a) i--; return F(a, i); }} {others}");
}
