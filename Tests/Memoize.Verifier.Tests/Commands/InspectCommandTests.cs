using System.Text.RegularExpressions;

namespace Memoize.Verifier.Tests.Commands;

public class InspectCommandTests
{
    [Theory]
    [InlineData("Fib", "Fib(int) | n | - | yes")]
    [InlineData("Square", "Square(int) | n | - | no")]
    [InlineData("Larger", "Larger<T>(T, T) | first, second | - | no")]
    [InlineData("Total", "get_Total() | this | - | no")]
    [InlineData("Fetch", "Fetch(string, CancellationToken) | name | ExpireAfter=5m, Lifetime=Scope | no")]
    [InlineData("Price", "| this, item (OrdinalIgnoreCase), count, culture | MaxSize=100, VaryByCulture | no")]
    [InlineData("Shift", "| n, closure | - | no")]
    [InlineData("Common", "| a (once), b (once), i, j | - | yes")]
    [InlineData("Sum", "| this, from, items (once) | GrowStack | yes")]
    [InlineData("Refreshed", "| text, from | RefreshAfter=1m | yes")]
    [InlineData("Postage", "| order, address | - | no")]
    public void The_table_shows_key_options_and_recursion(string member, string row)
    {
        var lines = Regex.Replace(Inspect("--method", member).Output, " {2,}", " | ").TrimEnd().Split('\n');

        Assert.Equal("Member | Key | Options | Recursive", lines[0]);
        Assert.EndsWith(row, Assert.Single(lines[1..]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Specimen.Fib")]
    [InlineData("Specimen.Fib(int)")]
    [InlineData("Memoize.Verifier.Tests.Specimens.Specimen.Fib")]
    public void A_member_is_found_by_a_qualified_name(string name) => Assert.Single(Inspect("-m", name, "--json").Json);

    [Fact]
    public void Part_of_a_name_matches_nothing()
    {
        var run = Inspect("--method", "ib");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("no memoized member is named 'ib'", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_keeps_the_types_of_options()
    {
        var price = Inspect("--json").Json.Single(member => (int?)member!["options"]!["MaxSize"] == 100)!;

        Assert.True((bool)price["woven"]! && (bool)price["options"]!["VaryByCulture"]!);
        Assert.Contains("TextKey", (string?)price["keyType"], StringComparison.Ordinal);
        Assert.EndsWith("Specimen.cs", (string?)price["file"], StringComparison.Ordinal);
    }

    [Fact]
    public void Json_names_the_arguments_that_are_keyed_once()
    {
        var sum = Inspect("-m", "Sum", "--json").Json.Single()!;

        Assert.Equal(2, (int)sum["form"]!);
        Assert.Equal(["this", "from", "items"], sum["key"]!.AsArray().GetValues<string>());
        Assert.Equal(["items"], sum["keyedOnce"]!.AsArray().GetValues<string>());
        Assert.Equal("ArrayKey<int>", (string?)sum["keyedOnceType"]);
    }

    [Theory]
    [InlineData("Sum", "KeyPair<UnchangedKey, BitsKey<int>>")]
    [InlineData("Postage", "KeyPair<ObjectKey, KeyPair<StringKey, BitsKey<int>>>")]
    [InlineData("Postage", "EqualsKey<Version>")]
    public void The_type_of_a_key_is_written_as_in_csharp(string member, string part) => Assert.Contains(
        part, (string?)Inspect("-m", member, "--json").Json.Single()!["keyType"], StringComparison.Ordinal);

    [Fact]
    public void A_listing_shows_how_a_key_is_reused() => Assert.Matches(
        @"(?s)TryReuse\(.*Instance, a, b, null, null.*UnchangedKey\.Of.*\.Begin\(.*\.Pin.*Instance, a, b, null, null",
        Inspect("--method", "Common", "--csharp").Output);

    [Theory]
    [InlineData("--il", @"(?s)IL_0000: .*::TryGet\(.*Specimen::Fib\(int32\).*\.class .*::Begin\(.*fault")]
    [InlineData("--csharp", @"(?s)long Fib\(int n\).*\.TryGet\(.*Fib\(n - 1\) \+ Fib\(n - 2\).*class .*\.Begin\(")]
    public void A_listing_shows_the_stub_the_body_and_the_miss_path(string format, string pattern) =>
        Assert.Matches(pattern, Inspect("--method", "Fib", format).Output);

    [Theory]
    [InlineData("Shift", "n + ")]
    [InlineData("Fetch", "await Task.Delay")]
    public void Compiler_generated_bodies_are_shown_as_csharp(string member, string code) =>
        Assert.Contains(code, Inspect("--method", member, "--csharp").Output, StringComparison.Ordinal);

    [Fact]
    public void An_assembly_without_marks_says_so()
    {
        var path = typeof(Rule).Assembly.Location;

        Assert.Equal(new Tool(0, "No member is marked [Memoize].\n", ""), Tool.Run("inspect", path));
        Assert.Empty(Tool.Run("inspect", path, "--json").Json);
    }

    private static Tool Inspect(params string[] options) => Tool.Run(["inspect", Tampering.Original, .. options]);
}
