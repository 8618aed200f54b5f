using Memoize.Analyzers.CodeFixes;

namespace Memoize.Analyzers.Tests.Fixes;

public class DependOnFileFixTests
{
    [Fact]
    public Task The_dependency_comes_before_the_read() => Scenario.CheckFix(
        new DependOnFileFix(),
        """
        class C
        {
            [Memoize]
            string F(string name)
            {
                var path = name + ".txt";

                // Small files only.
                return {|MEMO105:File.ReadAllText(path)|};
            }

            [Memoize]
            int G(string[] paths, int size)
            {
                foreach (var path in paths)
                    size += {|MEMO105:File.ReadAllBytes(path)|}.Length;
                return size;
            }
        }
        """,
        """
        class C
        {
            [Memoize]
            string F(string name)
            {
                var path = name + ".txt";

                // Small files only.
                Memo.DependOnFile(path);
                return File.ReadAllText(path);
            }

            [Memoize]
            int G(string[] paths, int size)
            {
                foreach (var path in paths)
                {
                    Memo.DependOnFile(path);
                    size += File.ReadAllBytes(path).Length;
                }

                return size;
            }
        }
        """);

    [Fact]
    public Task An_expression_body_becomes_a_block() => Scenario.CheckFix(
        new DependOnFileFix(),
        """
        class C
        {
            [Memoize]
            string F(string name) =>
                {|MEMO105:File.ReadAllText(Path.Combine("data", name))|};

            [Memoize]
            bool P => {|MEMO105:File.Exists("flag")|};
        }
        """,
        """
        class C
        {
            [Memoize]
            string F(string name)
            {
                Memo.DependOnFile(Path.Combine("data", name));
                return File.ReadAllText(Path.Combine("data", name));
            }

            [Memoize]
            bool P
            {
                get
                {
                    Memo.DependOnFile("flag");
                    return File.Exists("flag");
                }
            }
        }
        """);

    [Theory]
    [InlineData("paths.Any(path => {|MEMO105:File.Exists(path)|})")]
    [InlineData("paths.Length > 0 && {|MEMO105:File.Exists(paths[0])|}")]
    [InlineData("{|MEMO105:File.Exists(paths[next++])|}")]
    [InlineData("{|MEMO105:Directory.Exists(paths[0])|}")]
    public Task A_path_that_cannot_safely_be_evaluated_first_is_left_alone(string read)
    {
        var source = $"class C {{ [Memoize] bool F(string[] paths, int next) => {read}; }}";
        return Scenario.CheckFix(new DependOnFileFix(), source, source);
    }
}
