using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Testing;

namespace Memoize.Analyzers.Tests.Keys;

public class ReferenceKeyTests
{
    [Theory]
    [InlineData("class Order; [Memoize] int F(Order {|MEMO111:order|}) => 1;")]
    [InlineData("[Memoize] int F(int n, Stopwatch {|MEMO111:watch|}) => 1;")]
    [InlineData("sealed class Box<T>; [Memoize] int this[Box<int> {|MEMO111:box|}] => 1;")]
    [InlineData("void M() { [Memoize] int F(C {|MEMO111:other|}) => 1; }")]
    public Task A_key_without_an_Equals_gets_a_suggestion(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("record Order(int Id); [Memoize] int F(Order order, string text, Uri uri, Version version) => 1;")]
    [InlineData("record Query(string[] Terms); [Memoize] int F(Query query) => 1;")]
    [InlineData("record struct Query(List<int> Ids); [Memoize] int F(Query? query) => 1;")]
    [InlineData("[ValueKey] class A; class B : A; [Memoize] int F(A a, B b, [ValueKey] C c) => 1;")]
    [InlineData("[Memoize] int F<T>(T any, object boxed, IComparable some, Type type, Func<int> call) => 1;")]
    [InlineData("[Memoize] int F(int[] array, List<int> list, CancellationToken token) => 1;")]
    [InlineData("""
        [Memoize] int F([WeakKey] C a, [NotKey] C b, [KeyComparer(typeof(ReferenceEqualityComparer))] C c) => 1;
        """)]
    [InlineData("[Memoize(Key = nameof(K))] int F(C other) => 1; int K(C other) => 1;")]
    [InlineData("class A { public override bool Equals(object o) => true; } class B : A; [Memoize] int F(B b) => 1;")]
    [InlineData("""
        record Query(int[] Ids) { public virtual bool Equals(Query q) => true; } [Memoize] int F(Query q) => 1;
        """)]
    public Task A_key_with_value_semantics_or_a_stated_intent_gets_none(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("C", "Write [ValueKey] or give 'C' an Equals")]
    [InlineData("Stopwatch", "Select its values with Key")]
    [InlineData("Foreign", "Select its values with Key")]
    [InlineData("Foreign<C>", "Select its values with Key")]
    public Task An_Equals_is_advised_only_for_a_class_that_the_user_can_edit(string type, string remedy) =>
        new Scenario("class C { [Memoize] int F(" + type + " {|#0:key|}) => 1; }")
        {
            Library = "public class Foreign; public class Foreign<T>;",
            ExpectedDiagnostics =
            {
                new DiagnosticResult("MEMO111", DiagnosticSeverity.Info).WithLocation(0).WithLocation(0)
                    .WithArguments("F", "key", remedy),
            },
        }.RunAsync();
}
