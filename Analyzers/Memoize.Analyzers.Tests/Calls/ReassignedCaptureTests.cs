namespace Memoize.Analyzers.Tests.Calls;

public class ReassignedCaptureTests
{
    [Theory]
    [InlineData("void M(int k) { [Memoize] int F(int n) => n * k; F(1); {|MEMO108:k = 3|}; F(1); }")]
    [InlineData("void M() { var k = 1; F(); {|MEMO108:k++|}; F(); [Memoize] int F() => k; }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; while (k < 9) { {|MEMO108:k += F()|}; } }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; for (k = 0; k < 9; {|MEMO108:k++|}) { F(); } }")]
    [InlineData("void M(int k, int j) { [Memoize] int F() => k; F(); {|MEMO108:(k, j) = (j, k)|}; F(); }")]
    [InlineData("""void M(int k) { [Memoize] int F() => k; F(); {|MEMO108:int.TryParse("1", out k)|}; F(); }""")]
    [InlineData("void M(int k) { [Memoize] int F() => G(); int G() => k; F(); {|MEMO108:k = 3|}; F(); }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; void Bump() => {|MEMO108:k++|}; F(); Bump(); F(); }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; Func<int> f = F; f(); {|MEMO108:k = 3|}; f(); }")]
    [InlineData("void M(int k) { var f = [Memoize] () => k; f(); {|MEMO108:k = 3|}; f(); }")]
    public Task A_capture_that_changes_between_calls_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("void M(int k) { [Memoize] int F() => k; k = 3; F(); F(); }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; F(); F(); k = 3; }")]
    [InlineData("void M(int k, int j) { [Memoize] int F() => k; F(); j = 3; F(); }")]
    [InlineData("void M() { var runs = 0; [Memoize] int F() => ++runs; F(); runs = 0; F(); }")]
    [InlineData("void M() { for (var k = 0; k < 9; k++) { [Memoize] int F() => k; F(); F(); } }")]
    [InlineData("void M(int k) { [Memoize] int F(int n) => n == 0 ? k : F(n - 1); k = 2; F(5); }")]
    [InlineData("void M(int k) { [Memoize(Lifetime = MemoLifetime.Call)] int F() => k; F(); k = 3; F(); }")]
    [InlineData("void M(int k) { [Memoize] int F() => k; F(); k = 3; Memo.For(F).Clear(); F(); }")]
    [InlineData("void M(int k, bool b) { [Memoize] int F() => k; if (b) { F(); } else { k = 3; F(); } }")]
    [InlineData("void M(int k) { int K() => k; [Memoize(Key = nameof(K))] int F() => k; F(); k = 3; F(); }")]
    [InlineData("void M(int k) { int F() => k; F(); k = 3; F(); }")]
    public Task One_that_is_settled_or_is_no_input_is_not(string members) => Scenario.Check(members);
}
