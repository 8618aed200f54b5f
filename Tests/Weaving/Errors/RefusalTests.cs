using System.Text.RegularExpressions;
using Tests.Weaving.Harness;

namespace Tests.Weaving.Errors;

public class RefusalTests
{
    // One build has all the mistakes, a file each, so no error may hide another.
    private static readonly InProcessBuild Project = new(Mistakes.All.Index()
        .ToDictionary(row => $"Case{row.Index}.cs", row => row.Item.Source($"Case{row.Index}")));

    private static readonly Lazy<IReadOnlyList<WeavingError>[]> Builds = new(() =>
    [
        Project.Run().Errors,
        (Project with { Optimize = true, Symbols = Symbols.Embedded }).Run().Errors,
        (Project with { Optimize = true, Symbols = Symbols.None }).Run().Errors,
    ]);

    public static TheoryData<string, int> Cases
    {
        get
        {
            var cases = new TheoryData<string, int>();
            foreach (var (index, mistake) in Mistakes.All.Index())
            {
                cases.Add(mistake.Code, index);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_mistake_gets_one_error_at_its_line(string code, int index) => Assert.All(Builds.Value, errors =>
    {
        var error = Assert.Single(errors, error => error.File == $"Case{index}.cs");
        Assert.Equal((code, Mistake.Line), (error.Code, error.Line));
        Assert.Contains(Mistakes.All[index].Says, error.Text);
    });

    [Fact]
    public void No_error_lacks_a_location() =>
        Assert.All(Builds.Value, errors => Assert.Equal(Mistakes.All.Count, errors.Count));

    [Fact]
    public void Each_mistake_of_one_member_is_reported()
    {
        var build = new InProcessBuild("""
            class C { [Memoize(MaxSize = 0, ExpireAfter = "soon")] void F(ref int a, ref int b) { } }
            """);

        Assert.Equal(
            ["MEMO001", "MEMO005", "MEMO005", "MEMO030", "MEMO031"],
            build.Run().Errors.Select(error => error.Code).Order());
    }

    [Fact]
    public void Overloads_without_symbols_are_told_apart()
    {
        var build = new InProcessBuild("""
            abstract class C
            {
                // [Memoize] int F();
                [Memoize] int F(string good) => 1;
                public abstract int F(long unmarked);
                [Memoize]
                public abstract int F(int bad);
            }
            """);

        Assert.Equal(7, Assert.Single(build.Run().Errors).Line);
    }

    [Fact]
    public void An_option_from_a_newer_library_is_refused()
    {
        var build = new InProcessBuild("""
            class C { [Memoize(Newer = true)] int F() => 1; }
            namespace Memoize { class MemoizeAttribute : Attribute { public bool Newer { get; set; } } }
            """);

        var error = Assert.Single(build.Run().Errors);
        Assert.Equal(("MEMO052", 1), (error.Code, error.Line));
    }

    [Fact]
    public void The_manual_lists_every_error()
    {
        var manual = File.ReadAllText(Path.Combine(BuildPaths.Repository, "docs", "errors.md"));
        var codes = Directory.GetFiles(Path.Combine(BuildPaths.Repository, "Memoize.Fody", "Diagnostics"), "*Errors.cs")
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), @"new\(\s*(\d+),"))
            .Select(match => "MEMO" + match.Groups[1].Value.PadLeft(3, '0')).ToHashSet();

        Assert.Superset(Mistakes.All.Select(mistake => mistake.Code).ToHashSet(), codes);
        Assert.All(codes, code => Assert.Contains($"| {code} |", manual));
    }
}
