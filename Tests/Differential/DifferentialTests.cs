using System.Globalization;
using Tests.Differential.Generator;
using Tests.Verifying;

namespace Tests.Differential;

/// <summary>
/// Random pure methods must behave the same woven and unwoven. Each is made from its own seed.
/// <c>MEMOIZE_DIFFERENTIAL_METHODS</c> sets how many are tried, and <c>MEMOIZE_DIFFERENTIAL_SEED</c> the first seed.
/// </summary>
public class DifferentialTests
{
    private const int BatchSize = 250;

    public static TheoryData<int, int, bool> Batches()
    {
        var batches = new TheoryData<int, int, bool>();
        foreach (var seeds in Enumerable.Range(Setting("SEED", 0), Setting("METHODS", 500)).Chunk(BatchSize))
        {
            batches.Add(seeds[0], seeds.Length, false);
            batches.Add(seeds[0], seeds.Length, true);
        }

        return batches;
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public async Task Weaving_changes_no_outcome_and_repeats_skip_the_body(int firstSeed, int count, bool optimize)
    {
        var batch = new Batch([.. Enumerable.Range(firstSeed, count)], optimize);

        Assert.Equal(count, Assert.Single(await VerifierTool.AssertSound([batch.Woven])));

        // The cases block on their tasks, so they get a thread outside the pool and the test's context.
        var failures = await Task.Factory.StartNew(
            batch.Failures, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (failures is [var (shown, _), ..])
        {
            var list = string.Join('\n', failures.Select(failure => $"Seed {failure.Seed}: {failure.Reason}"));
            Assert.Fail($"{list}\n\n{CaseWriter.Write(shown)}");
        }
    }

    internal static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable($"MEMOIZE_DIFFERENTIAL_{name}") is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : fallback;
}
