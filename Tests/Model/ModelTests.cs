using System.Globalization;
using Microsoft.Extensions.Time.Testing;
using Tests.Lifetimes;

namespace Tests.Model;

/// <summary>
/// Every combination of options against the reference. They run alone, to reach the process's own caches and to have
/// the thread pool free for refreshes. MEMOIZE_MODEL_SEEDS sets the number of scripts for each combination.
/// </summary>
[Collection(nameof(OutsideIsolation))]
public sealed class ModelTests
{
    private static readonly int Seeds = int.Parse(
        Environment.GetEnvironmentVariable("MEMOIZE_MODEL_SEEDS") ?? "1", CultureInfo.InvariantCulture);

    public static TheoryData<Home> Homes => [.. Enum.GetValues<Home>()];

    [Theory]
    [MemberData(nameof(Homes))]
    public Task In_an_isolation_every_combination_behaves_as_the_reference(Home home) => ForEach(home, options =>
    {
        for (var round = 1; round <= Seeds; round++)
        {
            var time = new FakeTimeProvider();
            using var isolation = Memo.Isolate(time);
            Compare(options, seed: (round * Combination.All.Count) + options.Number, time);
        }
    });

    /// <summary>On the system's clock no hour passes, but hits take the inlined path.</summary>
    [Theory]
    [MemberData(nameof(Homes))]
    public Task In_the_process_every_combination_behaves_as_the_reference(Home home) =>
        ForEach(home, options => Compare(options, seed: options.Number, time: null));

    private static Task ForEach(Home home, Action<Combination> check) => Task.Factory.StartNew(
        () => Combination.All.Where(options => options.Home == home).ToList().ForEach(check),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static void Compare(Combination options, int seed, FakeTimeProvider? time)
    {
        var expected = new Script(options, seed, movesClock: time is not null);
        var actual = new Script(options, seed, movesClock: time is not null);

        expected.Play(new ReferenceCache(options, expected.Body));
        new WovenCache(options, actual.Body, time).Play(actual);

        if (!expected.Trace.SequenceEqual(actual.Trace))
        {
            var agreed = expected.Trace.Zip(actual.Trace).TakeWhile(lines => lines.First == lines.Second).Count();
            Assert.Fail($"""
                Seed {seed} of
                {options.ToSource()}
                after
                {string.Join('\n', actual.Trace.Take(agreed).TakeLast(30))}
                Expected: {expected.Trace.ElementAtOrDefault(agreed)}
                Actual:   {actual.Trace.ElementAtOrDefault(agreed)}
                """);
        }
    }
}
