namespace Memoize.Analyzers.Tests.Results;

public class HeldDisposableTests
{
    [Theory]
    [InlineData("record Blob(string Name, Stream Content); [Memoize] Blob {|MEMO115:F|}() => null;")]
    [InlineData("record struct Blob(Stream[] Parts); [Memoize] Task<Blob?> {|MEMO115:F|}() => null;")]
    [InlineData("record Box<T>(T Item); [Memoize] (int, Box<Box<Stream>>) {|MEMO115:F|}() => default;")]
    [InlineData("record A(Stream Content); record B() : A(Stream.Null); [Memoize] B[] {|MEMO115:F|}() => [];")]
    [InlineData("class Blob { public Stream Content { get; init; } } [Memoize] Blob {|MEMO115:F|}() => null;")]
    [InlineData("struct Blob { public Task<Stream> Content; } [Memoize] void F(out Blob {|MEMO115:b|}) => b = new();")]
    [InlineData("class Files : List<Stream>; [Memoize] Files {|MEMO115:F|}() => null;")]
    [InlineData("[Memoize] Lazy<Stream> {|MEMO115:F|}() => null;")]
    [InlineData("object f = [Memoize] () {|MEMO115:=>|} new { Content = Stream.Null };")]
    public Task A_disposable_inside_a_result_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("record Blob(byte[] Bytes) { public Stream Content => new MemoryStream(Bytes); }")]
    [InlineData("record Blob(Func<Stream> Open, Task<int> Size, Task Done, CancellationToken Token);")]
    [InlineData("record Blob { private readonly Stream content; public static Stream Empty; }")]
    [InlineData("class Blob { public Stream Content { get; } public int Read() => 1; }")]
    [InlineData("record Blob(Blob Next, IComparer<Stream> Order);")]
    [InlineData("record Chain<T>(Chain<Chain<T>> Next); record Blob(Chain<int> Chain);")]
    public Task What_is_made_on_demand_or_kept_inside_is_not(string type) =>
        Scenario.Check(type + "[Memoize] Blob F() => null;");

    [Fact]
    public Task A_copied_result_is_not() => Scenario.Check("""
        record Blob(Stream Content); [Memoize(Copy = nameof(Clone))] Blob F() => null; Blob Clone(Blob b) => b;
        """);

    [Fact]
    public Task A_record_of_another_assembly_is_looked_into() =>
        new Scenario("class C { [Memoize] Blob {|MEMO115:F|}() => null; }")
        {
            Library = "public record Blob(System.IO.Stream Content);",
        }.RunAsync();
}
