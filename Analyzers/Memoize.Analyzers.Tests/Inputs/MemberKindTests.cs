namespace Memoize.Analyzers.Tests.Inputs;

public class MemberKindTests
{
    [Theory]
    [InlineData("[Memoize] int P => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("[Memoize] int P { get { return {|MEMO101:DateTime.Now|}.Day; } set { _ = DateTime.Now; } }")]
    [InlineData("int P { [Memoize] get => {|MEMO101:DateTime.Now|}.Day; }")]
    [InlineData("[Memoize] int this[int i] => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("""
        [Memoize] public static int operator +(C c, int i) => {|MEMO101:DateTime.Now|}.Day;
        public override bool Equals(object o) => true;
        """)]
    [InlineData("void M() { [Memoize] int F() => {|MEMO101:DateTime.Now|}.Day; }")]
    [InlineData("Func<int> f = [Memoize] () => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("[Memoize] public partial int F(); public partial int F() => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("[Memoize] public partial int P { get; } public partial int P => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("[global::Memoize.MemoizeAttribute] int F<T>() => {|MEMO101:DateTime.Now|}.Day;")]
    [InlineData("""
        } static class E { extension(string text) { [Memoize] public int Day => {|MEMO101:DateTime.Now|}.Day; }
        """)]
    public Task Every_kind_of_member_gets_advice(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("class MemoizeAttribute : Attribute; [Memoize] int F() => DateTime.Now.Day;")]
    [InlineData("[Obsolete] int P => DateTime.Now.Day;")]
    [InlineData("void M() { [Memoize] int F() => 1; _ = DateTime.Now; }")]
    [InlineData("[Memoize] int F() { return 1; int Unused() => DateTime.Now.Day; }")]
    [InlineData("abstract class A { [Memoize] public abstract Stream F(); }")]
    [InlineData("[Memoize] int P { set { } }")]
    [InlineData("[Memoize] int P { get; }")]
    [InlineData("[Memoize] IEnumerator<int> F() { yield return 1; }")]
    [InlineData("[Memoize] Span<int> F() => default;")]
    [InlineData("""[Memoize(Key = "Missing", ExpireAfter = null)] int F() => 1;""")]
    [InlineData("[Memoize] int F(int n) => G(n); int G(int n) => H(n); int H(int n) => G(n);")]
    public Task Other_attributes_and_what_the_weaver_refuses_get_none(string members) => Scenario.Check(members);
}
