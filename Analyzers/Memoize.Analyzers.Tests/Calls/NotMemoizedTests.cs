namespace Memoize.Analyzers.Tests.Calls;

public class NotMemoizedTests
{
    [Theory]
    [InlineData("static int F(int n) => n; object M() => Memo.For({|MEMO107:F|});")]
    [InlineData("int F(int n) => n; bool M() => Memo.Invalidate(() => {|MEMO107:F(1)|});")]
    [InlineData("int P => 1; object M() => Memo.For(() => {|MEMO107:P|});")]
    [InlineData("int F(int n) => n; [Memoize] int F(string s) => 1; object M() => Memo.For(() => {|MEMO107:F(1)|});")]
    [InlineData("[Memoize] int F(int n) => n; object M() => Memo.For({|MEMO107:(int n) => F(n)|});")]
    [InlineData("[Memoize] int F(int n) => n; bool M() => Memo.Invalidate(() => {|MEMO107:Math.Abs(F(1))|});")]
    [InlineData("int F() => 1; bool M() => Memo.Invalidate<object>(() => {|MEMO107:F()|});")]
    [InlineData("object M() { int F() => 1; return Memo.For({|MEMO107:F|}); }")]
    [InlineData("""
        sealed class D { public override string ToString() => ""; } object M(D d) => Memo.For({|MEMO107:d.ToString|});
        """)]
    public Task Naming_a_member_that_is_not_memoized_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] static int F(int n) => n; object M() => Memo.For(F);")]
    [InlineData("[Memoize] T F<T>(T x) => x; bool M() => Memo.Invalidate(() => F(1));")]
    [InlineData("""
        [Memoize] int P => 1; int Q { [Memoize] get => 1; } object M() => (Memo.For(() => P), Memo.For(() => Q));
        """)]
    [InlineData("public virtual int F() => 1; object M() => Memo.For(F);")]
    [InlineData("interface I { int P { get; } } object M(I i) => Memo.For(() => i.P);")]
    [InlineData("object M(Func<int, int> f) => Memo.For(f);")]
    [InlineData("object M() => Memo.For([Memoize] (int n) => n);")]
    [InlineData("[Memoize] public partial int F(); public partial int F() => 1; object M() => Memo.For(F);")]
    [InlineData("""
        object M() => Memo.For("a".Size); } static class E { [Memoize] public static int Size(this string s) => 1;
        """)]
    [InlineData("""
        object M() => Memo.For(() => "a".Size()); }
        static class E { extension(string s) { [Memoize] public int Size() => 1; }
        """)]
    public Task A_member_that_is_or_may_be_memoized_is_not(string members) => Scenario.Check(members);
}
