namespace Memoize.Analyzers.Tests.Results;

public class MutableResultTests
{
    [Theory]
    [InlineData("[Memoize] int[] {|MEMO110:F|}() => [];")]
    [InlineData("[Memoize] Task<List<int>> {|MEMO110:F|}() => null;")]
    [InlineData("[Memoize] IDictionary<int, int> {|MEMO110:F|}() => null;")]
    [InlineData("[Memoize] Stack<int> {|MEMO110:F|}() => null;")]
    [InlineData("[Memoize] StringBuilder {|MEMO110:F|}() => null;")]
    [InlineData("[Memoize] Memory<byte> {|MEMO110:F|}() => default;")]
    [InlineData("class Order { public int Id { get; set; } } [Memoize] Order {|MEMO110:F|}() => null;")]
    [InlineData("class Order { public int Id; } [Memoize] ImmutableArray<Order> {|MEMO110:F|}() => [];")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Call)] List<int> {|MEMO110:F|}() => [];")]
    public Task A_mutable_result_gets_a_suggestion(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] IReadOnlyList<int> F() => [];")]
    [InlineData("[Memoize] ImmutableList<string> F() => [];")]
    [InlineData("[Memoize] System.Collections.Frozen.FrozenSet<int> F() => null;")]
    [InlineData("[Memoize] System.Collections.ObjectModel.ReadOnlyDictionary<int, int> F() => null;")]
    [InlineData("[Memoize] (string, Uri, object, Type) F() => default;")]
    [InlineData("record Order(int Id) { public int Size { get; private set; } } [Memoize] Order F() => null;")]
    [InlineData("struct Point { public int X; } [Memoize] Point F() => default;")]
    [InlineData("[Memoize(Copy = nameof(Clone))] int[] F() => []; int[] Clone(int[] items) => [.. items];")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Scope)] List<int> F() => [];")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Transaction)] List<int> F() => [];")]
    public Task A_read_only_copied_or_scoped_result_gets_none(string members) => Scenario.Check(members);
}
