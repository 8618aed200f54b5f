using Tests.Differential.Generator;
using Tests.Verifying;
using Tests.Weaving.Harness;

namespace Tests.Differential.Arguments;

/// <summary>
/// Over generated types of argument, a woven method throws only where the unwoven one does, and gives its answers.
/// <c>MEMOIZE_DIFFERENTIAL_TYPES</c> sets how many are tried.
/// </summary>
public class ArgumentTypeTests
{
    private const int BatchSize = 200;

    public static TheoryData<int> FirstSeeds =>
        [.. Enumerable.Range(0, DifferentialTests.Setting("TYPES", BatchSize)).Where(seed => seed % BatchSize == 0)];

    [Theory]
    [MemberData(nameof(FirstSeeds))]
    public async Task No_argument_and_no_change_to_it_makes_a_difference(int firstSeed)
    {
        var seeds = Enumerable.Range(firstSeed, BatchSize).ToList();
        var files = seeds.ToDictionary(seed => $"Seed{seed}.cs", Write);
        files["Trial.cs"] = await File.ReadAllTextAsync(
            Path.Combine(BuildPaths.Repository, "Tests", "Differential", "Arguments", "Trial.cs"));
        var image = new InProcessBuild(files) { Optimize = true }.Run().Image;
        var assembly = image.Load();

        var failures = await Task.Run(() => seeds.ToDictionary(seed => seed, Faults).Where(each => each.Value.Count > 0)
            .Select(each => $"Seed {each.Key}: {string.Join("; ", each.Value)}\n{TypeOf(each.Key).Declaration}")
            .ToList());

        Assert.True(failures.Count == 0, $"{failures.Count} types fail.\n{string.Join("\n\n", failures.Take(10))}");
        Assert.Equal(3 * BatchSize, Assert.Single(await VerifierTool.AssertSound([image])));

        List<string> Faults(int seed) =>
            assembly.GetType($"Seed{seed}")!.GetMethod("Run")!.CreateDelegate<Func<List<string>>>()();
    }

    private static ArgumentType TypeOf(int seed) => ArgumentType.Pick(new Dice(seed), depth: seed % 4);

    private static string Write(int seed)
    {
        var type = TypeOf(seed);
        return $$"""
            #nullable disable
            using System.Collections;
            using System.Collections.Concurrent;
            using System.Collections.Immutable;
            using System.Collections.ObjectModel;
            using System.Text.Json;
            using Tests.Differential.Arguments;

            static class Seed{{seed}}
            {
                static int runs;
                {{type.Declaration}}
                [Memoize] static string Now({{type.Name}} x) { runs++; return {{type.Read}}(x); }
                [Memoize] static IEnumerable<string> Lazily({{type.Name}} x) { yield return {{type.Read}}(x); }
                [Memoize] static async Task<string> Later({{type.Name}} x, [NotKey] Task gate)
                {
                    await gate;
                    return {{type.Read}}(x);
                }

                public static List<string> Run()
                {
                    var trial = new Trial<{{type.Name}}>({{type.Make}}, {{type.Read}});
                    trial.BetweenCalls(Now, () => runs, {{(type.MayMiss ? "true" : "false")}});
                    trial.DuringACall(Later);
                    {{(type is { Changes: true, IsNotCopied: true } ? "" : "trial.BeforeEnumerating(Lazily);")}}
                    return trial.Faults;
                }
            }
            """;
    }
}
