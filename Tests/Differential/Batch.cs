using System.Reflection;
using System.Runtime.Loader;
using Tests.Differential.Generator;
using Tests.Weaving.Harness;

namespace Tests.Differential;

/// <summary>Generated cases compiled into one assembly, unwoven and woven.</summary>
internal sealed class Batch
{
    private readonly IReadOnlyList<int> _seeds;
    private readonly AssemblyImage _unwoven;

    public Batch(IReadOnlyList<int> seeds, bool optimize)
    {
        var files = Directory.GetFiles(Path.Combine(BuildPaths.Repository, "Tests", "Differential", "Linked"))
            .ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
        files["Prelude.cs"] = CaseWriter.Prelude;
        foreach (var seed in seeds)
        {
            files[$"Seed{seed}.cs"] = CaseWriter.Write(seed);
        }

        var build = new InProcessBuild(files) { Optimize = optimize };
        (_seeds, _unwoven) = (seeds, build.Compile());
        Woven = build.Weave(_unwoven).Image;
    }

    public AssemblyImage Woven { get; }

    /// <summary>Runs every case both ways, and describes those that went wrong.</summary>
    public List<(int Seed, string Reason)> Failures()
    {
        // With a library of its own, no other test's isolation keeps the calls off the fastest path.
        var context = new AssemblyLoadContext(name: null);
        context.LoadFromAssemblyPath(typeof(Memo).Assembly.Location);
        var (unwoven, woven) = (_unwoven.Load(), Woven.Load(context));
        return
        [
            .. from seed in _seeds
               let reason = Comparison.Disagreement(Drive(unwoven, seed), Drive(woven, seed))
               where reason is not null
               select (seed, reason),
        ];
    }

    private static List<LoggedCall> Drive(Assembly assembly, int seed)
    {
        var drive = assembly.GetType($"Seed{seed}.Case", throwOnError: true)!.GetMethod("Drive")!
            .CreateDelegate<Func<List<(string, bool, bool, bool)>>>();
        return drive().ConvertAll(call => new LoggedCall(call.Item1, call.Item2, call.Item3, call.Item4));
    }
}
