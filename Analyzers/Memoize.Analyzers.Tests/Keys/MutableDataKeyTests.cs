using Memoize.Analyzers.CodeFixes;

namespace Memoize.Analyzers.Tests.Keys;

public class MutableDataKeyTests
{
    private const string Page = "public int Page { get; set; }";
    private const string Filter = $"class Filter {{ {Page} }} ";

    [Theory]
    [InlineData(Filter)]
    [InlineData("class Filter { public string Text; public DateTime? Since; }")]
    [InlineData("class Filter { public List<string> Tags { get; } = []; }")]
    [InlineData($"class Paged {{ {Page} }} class Filter : Paged;")]
    [InlineData($$"""class Filter { {{Page}} public int Skip => Page; public override string ToString() => ""; }""")]
    [InlineData("class Span { public int From; } class Filter { public Span[] Spans { get; set; } }")]
    [InlineData("record Span(int From); class Filter { public Span Span { get; set; } }")]
    [InlineData($"class Filter(TextWriter log) {{ {Page} [NotKey] public TextWriter Log = log; }}")]
    public Task Mutable_data_is_reported(string type) =>
        Scenario.Check(type + "[Memoize] int F(Filter {|MEMO113:filter|}) => filter == null ? 0 : 1;");

    [Theory]
    [InlineData("[Memoize] int F(IReadOnlyList<Filter> {|MEMO113:filters|}) => 1;")]
    [InlineData("[Memoize] int F((Filter, int)? {|MEMO113:pair|}) => 1;")]
    [InlineData("record Search(Filter Filter); [Memoize] int F(Search {|MEMO113:search|}) => 1;")]
    [InlineData("struct Search { public Filter[] All; } [Memoize] int F(Search {|MEMO113:search|}) => 1;")]
    public Task So_is_mutable_data_inside_a_key(string members) => Scenario.Check(Filter + members);

    [Fact]
    public Task So_are_the_frameworks_buffers() => Scenario.Check(
        "[Memoize] int F(StringBuilder {|MEMO113:text|}, PriorityQueue<string, int> {|MEMO113:queue|}) => 1;");

    [Theory]
    [InlineData($"class T {{ {Page} public decimal Price(int id) => 1; }}")]
    [InlineData($"class T {{ {Page} public event Action Changed; }}")]
    [InlineData($"class T : IDisposable {{ {Page} void IDisposable.Dispose() {{ }} }}")]
    [InlineData($"class T(TextWriter log) {{ {Page} public object Log => log; }}")]
    [InlineData($"class T {{ {Page} public Func<int> Next {{ get; set; }} }}")]
    [InlineData("class T { public int Value; public T Left, Right; }")]
    [InlineData("class T { public List<Edge> Edges = []; } class Edge { public T To; }")]
    [InlineData("class T { public int Line; } class Sum : T { public T Left, Right; }")]
    [InlineData("class E; class T : E { public int Value; } class Sum : E { public E Left, Right; }")]
    [InlineData("class T { public int Page { get; init; } public int Size { get; private set; } }")]
    [InlineData("class T : Exception { public int Code; }")]
    public Task An_object_that_is_meant_by_identity_gets_only_the_suggestion(string type) =>
        Scenario.Check(type + "[Memoize] int F(T {|MEMO111:t|}) => 1;");

    [Theory]
    [InlineData("[Memoize] int F(System.Xml.XmlWriterSettings {|MEMO111:settings|}) => 1;")]
    [InlineData("class Vertex { public string Name; } [Memoize] int F(Vertex {|MEMO111:v|}) => 1;")]
    [InlineData("Dictionary<Filter, int> ranks; [Memoize] int F(Filter {|MEMO111:f|}) => ranks[f];")]
    [InlineData("[Memoize] bool F(Filter {|MEMO111:a|}, Filter {|MEMO111:b|}) => a == b;")]
    [InlineData("[Memoize] int F(Filter {|MEMO111:f|}) => f.Page++;")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Call)] int F(Filter {|MEMO111:f|}) => 1;")]
    public Task So_does_one_whose_name_or_use_shows_that(string members) => Scenario.Check(Filter + members);

    [Theory]
    [InlineData("[Memoize] int F([ValueKey] Filter a, [WeakKey] Filter b, [NotKey] Filter c) => 1;")]
    [InlineData("[Memoize(Key = nameof(K))] int F(Filter f) => 1; int K(Filter f) => f.Page;")]
    [InlineData("[ValueKey] class A { public Filter F; } class B : A; [Memoize] int F(A a, B[] b) => 1;")]
    [InlineData("record R([NotKey] Filter A, [property: WeakKey] Filter B); [Memoize] int F(R r) => 1;")]
    [InlineData("struct S { [field: NotKey] public Filter A { get; set; } } [Memoize] int F(S s) => 1;")]
    [InlineData("record R(Filter A) { public virtual bool Equals(R r) => true; } [Memoize] int F(R r) => 1;")]
    [InlineData($"record R {{ {Page} }} [Memoize] int F(R r, Func<Filter> make, IComparer<Filter> order) => 1;")]
    [InlineData("struct S<T> { public S<S<T>>[] More; } [Memoize] int F(S<int> s) => 1;")]
    public Task Data_with_a_stated_comparison_gets_nothing(string members) => Scenario.Check(Filter + members);

    [Fact]
    public Task A_class_of_another_assembly_is_judged_alike() => new Scenario("""
        class C { [Memoize] int F(Filter {|MEMO113:filter|}, Service {|MEMO111:service|}, Search {|MEMO113:s|}) => 1; }
        """)
    {
        Library = $$"""
            public {{Filter}}
            public class Service(System.IO.Stream log) { {{Page}} }
            public record Search(Filter Filter);
            """,
    }.RunAsync();

    [Fact]
    public Task The_fix_compares_the_parameter_by_value() => Scenario.CheckFix(
        new ValueKeyFix(),
        Filter + "class C { [Memoize] int F(Filter {|MEMO113:a|}, Filter[] {|MEMO113:b|}) => 1; }",
        Filter + "class C { [Memoize] int F([ValueKey] Filter a, [ValueKey] Filter[] b) => 1; }");
}
