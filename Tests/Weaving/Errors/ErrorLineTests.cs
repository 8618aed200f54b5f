using Tests.Weaving.Harness;

namespace Tests.Weaving.Errors;

/// <summary>An abstract member has no symbols, so its line is found in the source text.</summary>
public class ErrorLineTests
{
    private const string Bodiless = "[Memoize] public abstract int F();";
    private const string Fine = "[Memoize] public virtual int F() => 1;";

    [Theory]
    [InlineData(
        $"class A {{ {Fine} class Inner : A {{ [Memoize] public override int F() => 2; }} }}",
        "class B { abstract class Inner : A { [Memoize] public abstract override int F(); } }",
        "")]
    [InlineData(
        "abstract class Outer { class Inner : Outer { [Memoize] public override int F() => 1; }", Bodiless, "}")]
    [InlineData(
        $"class Outer {{ {Fine} abstract class Inner : Outer {{",
        "[Memoize] public abstract override int F();",
        "} }")]
    [InlineData($"class Box {{ {Fine} }}", $"abstract class Box<T> {{ {Bodiless} }}", "")]
    [InlineData($"namespace A {{ class C {{ {Fine} }} }}", $"namespace B {{ abstract class C {{ {Bodiless} }} }}", "")]
    [InlineData($"namespace A.B; class D {{ class C {{ {Fine} }} }}", $"abstract record class C {{ {Bodiless} }}", "")]
    [InlineData($"abstract partial class C {{ }} class D {{ {Fine} }}", $"partial class C {{ {Bodiless} }}", "")]
    [InlineData($$"""abstract class C { string a = "http://}", b = "{{Fine}}"; char c = '}';""", Bodiless, "}")]
    [InlineData("record A(int[] N); abstract record C() : A(new[] { 1 }) { record D;", Bodiless, "}")]
    [InlineData("abstract class C { void G<T, U>() where T : class where U : struct { }", Bodiless, "}")]
    public void The_error_is_at_the_member_and_not_at_its_namesake(string above, string line, string below)
    {
        var error = Assert.Single(new InProcessBuild($"{above}\n{line}\n{below}").Run().Errors);

        Assert.Equal(("MEMO008", 2), (error.Code, error.Line));
    }
}
