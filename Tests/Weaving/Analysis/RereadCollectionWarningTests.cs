using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

/// <summary>MEMO109: a collection is passed on unchanged, and yet read at every level.</summary>
public class RereadCollectionWarningTests
{
    private const string Warned = "[Memoize] int F(Span<int> a) => F(a);";

    [Fact]
    public void It_names_the_parameter_the_write_its_line_and_a_remedy()
    {
        const string Source = """
            class Coins
            {
                int[] _counts = new int[9];

                [Memoize]
                long Ways(int[] coins, int n) => Count(n) + Ways(coins, n - 1);

                int Count(int n) => _counts[n]++;
            }
            """;

        Assert.Equal(
            "Source.cs(6,38): warning MEMO109: 'Coins.Ways' passes 'coins' unchanged down its recursion, but reads all "
            + "of it for the key at every level, because Coins.Count (Source.cs, line 8) writes to an existing "
            + "'int[]', which may be the argument or a part of it. Write only to objects that the body creates, or "
            + "mark the parameter [WeakKey] if the collection never changes.",
            Assert.Single(new InProcessBuild(Source).Run().Warnings));
    }

    [Theory]
    [InlineData("it is a span", "[Memoize] int F(ReadOnlySpan<int> a, int i) => a[i] + F(a, i - 1);")]
    [InlineData("it is a struct", "[Memoize] int F(Memory<int> a, int i) => a.Length + F(a, i - 1);")]
    [InlineData("it is passed by reference", "[Memoize] int F(in int[] a, int i) => F(a, i - 1);")]
    [InlineData("is async", "[Memoize] async Task<int> F(int[] a, int i) => a[i] + await F(a, i - 1);")]
    [InlineData("is async", "[Memoize] Task<int> F(int[] a, int i) => F(a, i - 1);")]
    [InlineData(
        "a lazy sequence",
        "[Memoize] IEnumerable<int> F(int[] a, int i) { foreach (var x in F(a, i - 1)) yield return x; }")]
    [InlineData("invokes a delegate", "[Memoize] int F(int[] a, Func<int> f) => f() + F(a, f);")]
    [InlineData("calls Lazy<int>.Value", "Lazy<int> _n; [Memoize] int F(int[] a) => _n.Value + F(a);")]
    [InlineData("calls C.Hook", "public virtual int Hook() => 0; [Memoize] int F(int[] a) => Hook() + F(a);")]
    [InlineData("enumerates a sequence", "IEnumerable<int> _q; [Memoize] int F(int[] a) => _q.Sum() + F(a);")]
    [InlineData(
        "C.G (Source.cs, line",
        "int[] _b; [Memoize] int F(int[] a) => G().Sum() + F(a); IEnumerable<int> G() { yield return _b[0]++; }")]
    public void It_says_what_prevented_the_proof(string reason, string members) =>
        Assert.All(Proved.Builds(members), build => Assert.Contains(reason, Assert.Single(build.Warnings)));

    [Theory]
    [InlineData("[Memoize] int F(int[] a, int i) { a[i]--; var n = F(a, i); a[i]++; return n; }")]
    [InlineData("[Memoize] int F(char[][] a, int i) { a[i][0] = '#'; return a.Sum(row => F(a, i - 1)); }")]
    [InlineData("[Memoize] int F(bool[,] a, int i) { a[i, i] ^= true; return F(a, i - 1); }")]
    [InlineData("[Memoize] int F(Span<int> a, int i) { a[i]--; return F(a, i); }")]
    [InlineData(
        """
        [Memoize] int F(int[] a, int i) { Swap(ref a[0], ref a[i]); return F(a, i); } void Swap(ref int x, ref int
        y) => (x, y) = (y, x);
        """)]
    [InlineData(
        """
        [Memoize] int F(HashSet<int> a, int i) { Visit(a, i); return F(a, i); } void Visit(ISet<int> s, int i) =>
        s.Add(i);
        """)]
    [InlineData("[Memoize] int F(List<List<int>> a) { foreach (var row in a) row.Add(1); return F(a); }")]
    [InlineData(
        """
        [Memoize] int F(Dictionary<int, List<int>> a) { if (a.TryGetValue(1, out var row)) row.Add(1); return F(a);
        }
        """)]
    [InlineData("[Memoize] int F(int[] a, int[] b) { a[0]++; b[0]++; return F(a, b); }")]
    [InlineData(
        """
        [Memoize] int F(string a, ImmutableList<int> b, ImmutableArray<int> c, Func<int> f) => f() + F(a, b, c, f);
        """)]
    [InlineData("[Memoize] Task<int> F(string a, ImmutableArray<int> b) => F(a, b);")]
    [InlineData("[Memoize] int F(object a, Func<int> f) => f() + F(a, f);")]
    [InlineData("[Memoize] int F([WeakKey] int[] a, Func<int> f) => f() + F(a, f);")]
    [InlineData("[Memoize] int F(ReadOnlySpan<int> a) => F(a[1..]);")]
    [InlineData("[Memoize] int F(int[] a, int i) => F(a); int F(int[] a) => 0;")]
    public void Look_alikes_are_not_reported(string members) => Assert.All(Proved.Builds(members), build =>
    {
        Assert.Empty(build.Errors);
        Assert.Empty(build.Warnings);
    });

    [Theory]
    [InlineData(0, $"class C {{ [SuppressMessage(\"Memoize\", \"MEMO109:Title\")] {Warned} }}")]
    [InlineData(0, $"[SuppressMessage(\"Memoize\", \"MEMO109\")] class C {{ void G() {{ }} {Warned} }}")]
    [InlineData(0, $"[assembly: SuppressMessage(\"Memoize\", \"MEMO109\")] class C {{ {Warned} }}")]
    [InlineData(0, $"[assembly: SuppressMessage(\"\", \"MEMO109\", Target = \"~M:C.F(X)\")] class C {{ {Warned} }}")]
    [InlineData(0, $"class C {{\n#pragma warning disable MEMO101, MEMO109 // Small.\n{Warned} }}")]
    [InlineData(1, $"[assembly: SuppressMessage(\"\", \"MEMO109\", Target = \"~M:C.G\")] class C {{ {Warned} }}")]
    [InlineData(1, $"class C {{ [SuppressMessage(\"Memoize\", \"MEMO109\")] void G() {{ }} {Warned} }}")]
    [InlineData(1, $"class C {{ [SuppressMessage(\"Memoize\", \"MEMO101\")] {Warned} }}")]
    [InlineData(1, $"#pragma warning disable MEMO109\n#pragma warning restore MEMO109\nclass C {{ {Warned} }}")]
    public void It_is_suppressed_as_an_analyzers_warning_is(int warnings, string source) => Assert.Equal(
        warnings, new InProcessBuild("using System.Diagnostics.CodeAnalysis;\n" + source).Run().Warnings.Count);
}
