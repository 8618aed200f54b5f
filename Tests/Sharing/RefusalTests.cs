using Tests.Weaving.Harness;

namespace Tests.Sharing;

public sealed class RefusalTests
{
    private const string Types = """
        class Plain { public int Id; }
        record Order(int Id);
        class Derived : Valued { }
        class Valued { public override bool Equals(object? o) => o is Valued; public override int GetHashCode() => 0; }
        class Same : EqualityComparer<int>
        {
            public override bool Equals(int a, int b) => true;
            public override int GetHashCode(int a) => 0;
        }
        """;

    [Theory]
    [InlineData("MEMO060", "IgnoreThis", "class C { [@] int F() => 1; }")]
    [InlineData("MEMO060", "IgnoreThis", "struct C { [@] readonly int F() => 1; }")]
    [InlineData("MEMO060", "captured", "class C { int M(int n) { [@] int F() => n; return F(); } }")]
    [InlineData("MEMO061", "Lifetime", "class C { [@, Lifetime = MemoLifetime.Scope] static int F() => 1; }")]
    [InlineData("MEMO061", "Store", "class C { static MemoStore S = new(); [@, Store = \"S\"] static int F() => 1; }")]
    [InlineData("MEMO062", "'order' has [WeakKey]", "class C { [@] static int F([WeakKey] Order order) => 1; }")]
    [InlineData("MEMO062", "of a Plain", "class C { [@] static int F(Plain plain) => 1; }")]
    [InlineData("MEMO062", "of a Plain", "class C { [@] static int F(List<(int, Plain[])> nested) => 1; }")]
    [InlineData("MEMO062", "'rule'", "class C { [@] static int F(Func<int> rule) => 1; }")]
    [InlineData("MEMO062", "'K'",
        "class C { [@, Key = \"K\"] static int F(int n) => 1; static Plain K(int n) => new(); }")]
    [InlineData("MEMO063", "array", "class C { [@] static IEnumerable<int> F() => [1]; }")]
    [InlineData("MEMO063", "array", "class C { [@] static IAsyncEnumerable<int> F() => null!; }")]
    [InlineData("MEMO064", "'n'", "class C { [@] static int F([KeyComparer(typeof(Same))] int n) => 1; }")]
    [InlineData("MEMO064", "'s'",
        "class C { [@] static int F([KeyComparer(StringComparison.CurrentCulture)] string s) => 1; }")]
    [InlineData("MEMO065", "ExpireAfterUses", "class C { [@, ExpireAfterUses = 3] static int F() => 1; }")]
    public void What_cannot_be_shared_is_one_error_at_its_line(string code, string mention, string source)
    {
        var error = Assert.Single(Weave(source).Errors);

        Assert.Equal((code, "Source.cs", 1), (error.Code, error.File, error.Line));
        Assert.Contains(mention, error.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void What_has_a_value_is_accepted() => Assert.Empty(Weave("""
        class C
        {
            [@, IgnoreThis = true] int A(Order order, Derived derived, Uri uri, Type type, Version version) => 1;
            [@] static int B(object any, IComparable some, IEnumerable<int> items, Dictionary<string, int[]> map) => 1;
            [@] static int D<T>(T item, [NotKey] Plain ignored, Tuple<int, string> pair, CancellationToken token) => 1;
            [@, Key = nameof(IdOf)] static int E(Plain plain) => 1;
            static int IdOf(Plain plain) => plain.Id;
            [Memoize(Distributed = false)] int F(Plain plain) => 1;
        }
        """).Errors);

    private static WeavingResult Weave(string source) => new InProcessBuild(
        System.Text.RegularExpressions.Regex.Replace(source, @"\[@([^\]]*)\]", "[Memoize(Distributed = true$1)]")
        + "\n" + Types).Run();
}
