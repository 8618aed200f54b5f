namespace Benchmarks.Growth;

/// <summary>Files that each include the next, so that every level depends on all those below it.</summary>
public class FileChain
{
    [Row("`DependOnFile` with another file at each level, 2,000 levels", nameof(Few), Target = Levels.NearLinear)]
    public double Many() => Retained(Levels.Many);

    [Benchmark(Description = "200 levels")]
    public double Few() => Retained(Levels.Few);

    private static double Retained(int files)
    {
        var folder = Directory.CreateTempSubdirectory("memoize-file-chain").FullName;
        string PathOf(int level) => Path.Combine(folder, $"{level}.txt");
        try
        {
            for (var level = 1; level <= files; level++)
            {
                File.WriteAllText(PathOf(level), level == 1 ? "" : PathOf(level - 1));
            }

            return Levels.Retained(CountFiles, files, levels => CountFiles(PathOf(levels)));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    [Memoize]
    private static int CountFiles(string path)
    {
        Memo.DependOnFile(path);
        return File.ReadAllText(path) is { Length: > 0 } included ? 1 + CountFiles(included) : 1;
    }
}
