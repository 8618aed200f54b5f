using Memoize.Analyzers.CodeFixes;
using Microsoft.CodeAnalysis.Testing;

namespace Memoize.Analyzers.Tests;

public class RuleTests
{
    [Fact]
    public void The_manual_has_a_section_for_each_rule_and_for_no_other()
    {
        var sections = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "analyzers.md"))
            .Where(line => line.StartsWith("## MEMO", StringComparison.Ordinal)).Select(line => line[3..10]);
        var rules = Product.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id);

        // MEMO109 comes from the weaver.
        Assert.Equal(rules.Append("MEMO109").Order(), sections);
    }

    [Fact]
    public void The_compiler_of_the_first_NET_8_SDK_can_load_the_assemblies()
    {
        var roslyn = new[] { Product.File.GetAssembly(), typeof(WeakKeyFix).Assembly }
            .SelectMany(assembly => assembly.GetReferencedAssemblies())
            .Where(name => name.Name!.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal));

        Assert.Equal(new Version(4, 8, 0, 0), roslyn.Max(name => name.Version));
    }

    [Theory]
    [InlineData("\n#pragma warning disable MEMO101\n")]
    [InlineData("""[System.Diagnostics.CodeAnalysis.SuppressMessage("Memoize", "MEMO101")]""")]
    public Task Advice_can_be_suppressed(string suppression) =>
        Scenario.Check(suppression + "[Memoize] int F() => DateTime.Now.Day;");

    [Fact]
    public Task A_read_in_another_file_is_reported_at_the_call_and_names_the_helper() =>
        new Scenario("class C { [Memoize] int Age(int born) => {|#0:Calendar.Year()|} - born; }")
        {
            TestState = { Sources = { "static class Calendar { public static int Year() => DateTime.Now.Year; }" } },
            ExpectedDiagnostics =
            {
                DiagnosticResult.CompilerWarning("MEMO101").WithLocation(0)
                    .WithArguments("Age", "DateTime.Now in 'Year'"),
            },
        }.RunAsync();

    [Fact]
    public Task Code_that_does_not_compile_yet_crashes_no_rule() => new Scenario("""
        class C
        {
            [Memoize(Key = , Lifetime = new[] { 1 }, ExpireAfter = Nope)] Missing F(int[] a, Gone b) => F(a) + G(;
            [Memoize] int H(string p) { Memo.DependOnFile(); Memo.For(); Memo.For(() => Nope()); return H(p, 1) }
            [Memoize] int K(Func<int> f, Gone[] g) { for (var i = 0; ; i++) K(() => i +, g.Skip(), K(f: Nope)); }
            void M() { [Memoize] int L( => $"{x:}"; x = ; }
            [Memoize]
        """)
    { CompilerDiagnostics = CompilerDiagnostics.None }.RunAsync();
}
