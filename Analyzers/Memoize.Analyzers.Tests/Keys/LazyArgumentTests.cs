using Memoize.Analyzers.CodeFixes;

namespace Memoize.Analyzers.Tests.Keys;

public class LazyArgumentTests
{
    private const string Members = """
        record Query(IEnumerable<int> Ids);
        [Memoize] int Sum(IEnumerable<int> xs) => 1;
        [Memoize] int Any<T>(T value) => 1;
        [Memoize] int Rows(params IEnumerable<int>[] rows) => 1;
        [Memoize] int this[IEnumerable<int> xs] => 1;
        [Memoize] int Exempt([NotKey] object a, [WeakKey] object b, [KeyComparer(typeof(C))] object c) => 1;
        [Memoize(Key = nameof(Plain))] int Keyed(IEnumerable<int> xs) => 1;
        int Plain(IEnumerable<int> xs) => 1;
        IEnumerable<int> Iterator() { yield return 1; }
        IEnumerable<int> Evens => Iterator().Where(n => n % 2 == 0);
        IEnumerable<int> Listed() { return Inner().ToList(); IEnumerable<int> Inner() { yield break; } }
        IEnumerable<int> Endless() => Endless();
        """;

    [Theory]
    [InlineData("Sum({|MEMO114:xs.Skip(1)|});")]
    [InlineData("Sum({|MEMO114:list.OrderBy(n => n)|});")]
    [InlineData("Sum({|MEMO114:Enumerable.Range(0, 9)|});")]
    [InlineData("Sum({|MEMO114:from n in list select n * 2|});")]
    [InlineData("Sum({|MEMO114:Iterator()|}); Sum({|MEMO114:Evens|});")]
    [InlineData("IEnumerable<int> Local() { yield break; } Sum({|MEMO114:Local()|});")]
    [InlineData("var query = list.Where(n => n > 0); query = query.Take(3); Sum({|MEMO114:query|});")]
    [InlineData("Sum(list.Count > 9 ? {|MEMO114:list.Take(9)|} : list);")]
    [InlineData("Sum({|MEMO114:list?.Take(9)|});")]
    [InlineData("Any((1, {|MEMO114:xs.Distinct()|})); Any<object>({|MEMO114:xs.Distinct()|});")]
    [InlineData("Rows(list, {|MEMO114:xs.Skip(1)|}); Rows([list, {|MEMO114:xs.Skip(1)|}]);")]
    [InlineData("_ = this[{|MEMO114:xs.Skip(1).AsEnumerable()|}];")]
    [InlineData("""Any({|MEMO114:File.ReadLines("a")|}); Any({|MEMO114:xs.GetEnumerator()|});""")]
    [InlineData("IQueryable<int> rows = null; Sum({|MEMO114:rows|});")]
    public Task A_lazy_sequence_in_a_key_is_reported(string code) => Check(code);

    [Theory]
    [InlineData("Sum(xs); Sum(list); Sum(null); Sum(Listed()); Sum(Endless());")]
    [InlineData("Sum(xs.Skip(1).ToArray()); Sum([.. xs.Skip(1)]); Any(xs.Count());")]
    [InlineData("Sum(Enumerable.Empty<int>()); Sum(list.AsEnumerable()); Sum(list.Cast<int>());")]
    [InlineData("Sum(new[] { xs }.First()); Sum(xs.GroupBy(n => n).First()); Any(xs.ToLookup(n => n));")]
    [InlineData("var query = xs.Skip(1); query = query.ToList(); Sum(query);")]
    [InlineData("var a = xs; var b = a; a = b; Sum(a);")]
    [InlineData("foreach (var row in new[] { xs }.Skip(0)) Sum(row);")]
    [InlineData("Any(new Query(xs.Skip(1))); Any(() => xs.Skip(1));")]
    [InlineData("Exempt(xs.Skip(1), xs.Skip(1), xs.Skip(1)); Keyed(xs.Skip(1)); Plain(xs.Skip(1));")]
    public Task A_collection_or_an_argument_outside_the_key_rules_is_not(string code) => Check(code);

    [Theory]
    [InlineData("xs.Skip(1)", "xs.Skip(1).ToArray()")]
    [InlineData("from x in xs select -x", "(from x in xs select -x).ToArray()")]
    public Task The_fix_passes_an_array(string before, string after) => Scenario.CheckFix(
        new ToArrayFix(),
        "class C { [Memoize] long Ways(IEnumerable<int> xs, int n) => Ways({|MEMO114:" + before + "|}, n); }",
        "class C { [Memoize] long Ways(IEnumerable<int> xs, int n) => Ways(" + after + ", n); }");

    [Theory]
    [InlineData("[Memoize] int F(IOrderedEnumerable<int> xs) => F({|MEMO114:xs.Order()|});")]
    [InlineData("[Memoize] int F(IEnumerable<int> xs) => F({|MEMO114:xs?.Skip(1)|});")]
    [InlineData("[Memoize] int F(IEnumerable<int> xs) => 1; int F(int[] xs) => F({|MEMO114:xs.Skip(1)|});")]
    public Task No_fix_is_offered_where_an_array_would_break_the_call(string members) =>
        Scenario.CheckFix(new ToArrayFix(), $"class C {{ {members} }}", $"class C {{ {members} }}");

    private static Task Check(string code) =>
        Scenario.Check($"{Members} void M(IEnumerable<int> xs, List<int> list) {{ {code} }}");
}
