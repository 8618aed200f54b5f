using Microsoft.CodeAnalysis.Testing;

namespace Memoize.Analyzers.Tests.Calls;

public class ChangingClosureTests
{
    private const string Members = """
        int factor;
        int Scale(int x) => x * factor;
        [Memoize] int Apply(Func<int, int> f, int x) => f(x);
        [Memoize] int All(params Func<int, int>[] steps) => 1;
        [Memoize] int this[(Func<int, int>, int) pair] => 1;
        [Memoize] int Weak([WeakKey] Func<int, int> f) => 1;
        [Memoize] int Unkeyed([NotKey] Func<int, int> f) => 1;
        [Memoize(Key = nameof(Plain))] int Keyed(Func<int, int> f) => 1;
        [Memoize(Lifetime = MemoLifetime.Call)] int Brief(Func<int, int> f) => 1;
        int Plain(Func<int, int> f) => 1;
        """;

    [Theory]
    [InlineData("for (var i = 1; i <= 3; i++) Apply({|MEMO112:x => x * i|}, 1);")]
    [InlineData("while (k < 9) { k += Apply({|MEMO112:delegate (int x) { return k; }|}, 1); }")]
    [InlineData("foreach (var n in ns) { k = n; other.Apply({|MEMO112:x => x * k|}, 1); }")]
    [InlineData("Func<int, int> f = x => x * k; Apply(f, 1); k = 3; Apply({|MEMO112:f|}, 1);")]
    [InlineData("int F(int x) => x * k; Apply(F, 1); k++; Apply({|MEMO112:F|}, 1);")]
    [InlineData("int K() => k; for (; k < 9; k++) Apply({|MEMO112:x => K()|}, 1);")]
    [InlineData("int Run() => Apply({|MEMO112:x => x * k|}, 1); Run(); k++; Run();")]
    [InlineData("ns.ForEach(n => { k += n; Apply({|MEMO112:x => x * k|}, 1); });")]
    [InlineData("foreach (var n in ns) { factor = n; Apply({|MEMO112:x => x * factor|}, 1); }")]
    [InlineData("foreach (var n in ns) { factor = n; Apply({|MEMO112:Scale|}, 1); }")]
    [InlineData("foreach (var n in ns) { other.factor = n; Apply({|MEMO112:x => other.factor|}, 1); }")]
    [InlineData("foreach (var n in ns) for (var i = 0; i < 3; i++) Apply({|MEMO112:x => n * i|}, 1);")]
    [InlineData("for (; k < 9; k++) {|MEMO112:All(x => x, x => k)|};")]
    [InlineData("for (; k < 9; k++) _ = this[{|MEMO112:(x => k, 1)|}];")]
    [InlineData("for (; k < 9; k++) Weak({|MEMO112:x => k|});")]
    public Task A_closure_that_changes_under_one_key_is_reported(string code) => Check(code);

    [Theory]
    [InlineData("foreach (var n in ns) Apply(x => x * n, 1);")]
    [InlineData("for (var i = 0; i < 3; i++) { var copy = i; Apply(x => x * copy, 1); }")]
    [InlineData("for (var i = 0; i < 3; i++) Apply(x => x * i, i);")]
    [InlineData("for (var i = 0; i < 3; i++) Apply(x => x * k, 1);")]
    [InlineData("foreach (var n in ns) { k++; Apply(x => n * k, 1); }")]
    [InlineData("foreach (var n in ns) { var m = n; m++; Apply(x => m, 1); }")]
    [InlineData("for (; k < 9; k++) new C().Apply(x => k, 1);")]
    [InlineData("for (; k < 9; k++) { var own = new C(); own.Apply(x => k, 1); }")]
    [InlineData("Apply(x => x * k, 1); k++; Apply(x => x * k, 1);")]
    [InlineData("Func<int, int> f = x => k; k = 3; Apply(f, 1); Apply(f, 1); k = 4;")]
    [InlineData("Func<int, int> f = x => k; Apply(f, 1); k = 3; Apply(f, 2);")]
    [InlineData("Func<int, int> f = x => k; Apply(f, 1); k = 3; other.Apply(f, 1);")]
    [InlineData("Func<int, int> f = x => k; Apply(f, 1); k = 3; f = x => -k; Apply(f, 1);")]
    [InlineData("int Run() { k++; return Apply(x => k, 1); } Run();")]
    [InlineData("foreach (var n in ns) { k = 0; Apply(x => ++k, n); }")]
    [InlineData("foreach (var n in ns) { other.factor = n; Apply(x => factor, 1); }")]
    [InlineData("foreach (var n in ns) { if (Apply(x => k, n) > 0) { k = n; break; } }")]
    [InlineData("foreach (var n in ns) { other ??= new C(); Apply(x => other.factor, n); }")]
    [InlineData("foreach (var n in ns) { if (other is null) other = new C(); Apply(x => other.factor, n); }")]
    [InlineData("foreach (var n in ns) { k = n; Memo.ClearAll(); Apply(x => k, 1); }")]
    [InlineData("for (; k < 9; k++) { Apply(x => k, 1); Memo.ClearAll(); }")]
    [InlineData("Task.Run(() => { k = 2; Apply(x => k, 1); });")]
    [InlineData("for (; k < 9; k++) { Unkeyed(x => k); Keyed(x => k); Brief(x => k); Plain(x => k); }")]
    public Task One_that_is_settled_or_makes_a_new_key_is_not(string code) => Check(code);

    [Fact]
    public Task The_message_names_the_variable() => new Scenario($$"""
        class C { {{Members}} void M(int k) { for (var i = 1; i <= 3; i++) Apply({|#0:x => k * {|#1:i|}|}, 1); } }
        """)
    {
        ExpectedDiagnostics =
        {
            DiagnosticResult.CompilerWarning("MEMO112").WithLocation(0).WithLocation(1).WithArguments("Apply", "'i'"),
        },
    }.RunAsync();

    private static Task Check(string code) =>
        Scenario.Check($"{Members} void M(int k, List<int> ns, C other) {{ {code} }}");
}
