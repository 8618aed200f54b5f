using Mono.Cecil;
using Tests.Weaving.Harness;

namespace Tests.Sharing;

public sealed class FingerprintTests
{
    private const string Source = """
        static class Shop
        {
            /*first*/
            static readonly int[] Other = [7, 7, 7, 7];
            static readonly decimal Rate = 0.2m;
            static readonly int[] Steps = [1, 2, 3, 4];
            const int Base = 100;

            static int Unrelated() => 1000;

            [Memoize(Distributed = true, Key = nameof(KeyOf))]
            public static async Task<Quote> Price(int count, IRule rule)
            {
                await Task.Yield();
                var doubled = Items().Select(item => item * 2 + count).Select(Helper).Select(n => new { Amount = n });
                int Local() => Base + Steps[count];
                foreach (var each in doubled) { count += each.Amount; }
                return new Quote(Rate * rule.Apply(Local()), new Line { Text = $"{new Label()}{Size.Small}" });
            }

            static int KeyOf(int count, IRule rule) => count % 50;
            static int Helper(int n) => Deep<int>.Of(n) + 11;
            static IEnumerable<int> Items() { yield return 22; }
            /*last*/
        }

        class Deep<T> { public static int Of(int n) => n + 33; }
        interface IRule { int Apply(int n); }
        class Rule : IRule { public int Apply(int n) => n + 44; public int Unused() => 2000; }
        class Label { public override string ToString() => "label"; }
        class Stranger { public override string ToString() => "stranger"; }
        enum Size { Small, Large }
        record Quote(decimal Total, Line Line);
        class Line { public string? Text; public int Count; }
        """;

    // It takes the numbers of the lambdas, closures, state machines, caches and anonymous types after it.
    private const string Neighbour = """
        static readonly Func<int> Early = () => 5;
        static async Task<object> Before(int n)
        {
            await Task.Yield();
            return new[] { n }.Select(x => x + n).Select(x => x + 1).Select(Math.Abs).Select(x => new { Else = x });
        }
        static IEnumerable<int> Sequence() { yield return 1; }
        """;

    private static readonly Lazy<Names> s_original = new(() => NamesOf(Source));

    [Theory]
    [InlineData("count += each", "count -= each")]
    [InlineData("item * 2", "item * 3")]
    [InlineData("Base + Steps", "Base - Steps")]
    [InlineData("+ 11", "+ 12")]
    [InlineData("return 22", "return 23")]
    [InlineData("+ 33", "+ 34")]
    [InlineData("+ 44", "+ 45")]
    [InlineData("% 50", "% 51")]
    [InlineData("Base = 100", "Base = 101")]
    [InlineData("0.2m", "0.3m")]
    [InlineData("[1, 2, 3, 4]", "[1, 2, 3, 5]")]
    [InlineData("\"label\"", "\"Label\"")]
    [InlineData("Small, Large", "Small, Huge")]
    [InlineData("public int Count;", "public long Count;")]
    [InlineData("public int Count;", "public int Count; private int _added;")]
    public void Editing_what_a_result_comes_from_changes_the_fingerprint_alone(string before, string after)
    {
        var edited = NamesOf(Edit(before, after));

        Assert.NotEqual(s_original.Value.Fingerprint, edited.Fingerprint);
        Assert.Equal(s_original.Value.Identity, edited.Identity);
    }

    [Theory]
    [InlineData("/*last*/", "")]
    [InlineData("/*first*/", "\n\n\n")]
    [InlineData("/*first*/", Neighbour)]
    [InlineData("1000", "1001")]
    [InlineData("2000", "2001")]
    [InlineData("[7, 7, 7, 7]", "[8, 8]")]
    [InlineData("\"stranger\"", "\"visitor\"")]
    [InlineData("doubled", "renamed")]
    [InlineData("public string? Text; public int Count;", "public int Count; public string? Text;")]
    public void Rebuilding_moving_lines_and_editing_other_code_change_nothing(string before, string after) =>
        Assert.Equal(s_original.Value, NamesOf(Edit(before, after)));

    [Fact]
    public void An_optimized_build_is_as_stable() =>
        Assert.Equal(NamesOf(Source, optimize: true), NamesOf(Edit("/*first*/", Neighbour), optimize: true));

    [Fact]
    public void A_local_function_keeps_its_names_when_its_neighbours_change()
    {
        const string Function = """
            class C { /**/ int M() { [Memoize(Distributed = true)] static int F(int n) => n; return F(1); } }
            """;

        Assert.Equal(NamesOf(Function), NamesOf(Function.Replace("/**/", Neighbour, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_identity_names_the_assembly_the_type_and_the_overload() =>
        Assert.Equal("[Subject]Shop::Price`0(System.Int32,IRule)", s_original.Value.Identity);

    private static string Edit(string before, string after)
    {
        Assert.Contains(before, Source, StringComparison.Ordinal);
        return Source.Replace(before, after, StringComparison.Ordinal);
    }

    private static Names NamesOf(string source, bool optimize = false)
    {
        using var module = new InProcessBuild(source) { Optimize = optimize }.Run().Image.Read();
        var code = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions).ToList();
        return new(Option("Identity"), Option("Fingerprint"));

        string Option(string name) => (string)code
            .Single(instruction => (instruction.Operand as MethodReference)?.Name == "set_" + name).Previous.Operand;
    }

    private sealed record Names(string Identity, string Fingerprint);
}
