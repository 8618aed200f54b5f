using System.Text;
using Tests.Packaging.Support;

namespace Tests.Samples;

public sealed class WordDiffTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("word diff é");

    [Fact]
    public async Task Without_arguments_it_compares_its_own_files()
    {
        var run = await RunAsync();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["Fib(90) = 2880067194370816120", "Fibonacci.Fib: 88 hits, 91 misses"], run.Lines[..2]);
        Assert.Contains("{+", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_marks_the_fewest_changes_whatever_the_marked_encoding()
    {
        File.WriteAllText(PathOf("old.txt"), "the café is open on Monday", Encoding.Unicode);
        File.WriteAllText(PathOf("new.txt"), "the café is closed on Monday too", new UTF8Encoding(true));

        var run = await RunAsync("old.txt", "new.txt");

        Assert.Equal("the café is [-open-] {+closed+} on Monday {+too+}", run.Lines[0]);
    }

    [Fact]
    public async Task A_file_in_a_code_page_is_refused_with_the_remedy()
    {
        File.WriteAllText(PathOf("old.txt"), "the café is open", Encoding.Latin1);

        var run = await RunAsync("old.txt", "old.txt");

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("'old.txt' is not valid UTF-8. Name a text file in", run.Output, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private Task<CommandResult> RunAsync(params string[] arguments) =>
        Dotnet.RunAsync(_folder.FullName, [Path.Combine(AppContext.BaseDirectory, "WordDiff.dll"), .. arguments]);
}
