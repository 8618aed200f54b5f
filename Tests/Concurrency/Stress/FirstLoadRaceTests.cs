using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>A setter that finds no cache takes no lock, so only a fence puts its write before the first load.</summary>
[Collection(nameof(Alone))]
public sealed class FirstLoadRaceTests
{
    private const int Rounds = 50_000;

    [Fact]
    public async Task A_setter_wins_over_an_object_s_first_load()
    {
        // Scattered in memory, so that each write waits in the processor's store buffer.
        var random = new Random(1);
        var cells = Enumerable.Range(0, Rounds).Select(_ => new long[16]).ToArray();
        random.Shuffle(cells);
        var settings = Array.ConvertAll(cells, cell => new Setting(cell));
        var (started, finished) = (0, 0);
        var reader = Start(() =>
        {
            for (var round = 1; round <= Rounds; round++)
            {
                SpinUntil(ref started, round);
                _ = settings[round - 1].Value;
                Volatile.Write(ref finished, round);
            }

            return Rounds;
        });

        for (var round = 1; round <= Rounds; round++)
        {
            Volatile.Write(ref started, round);
            Thread.SpinWait(random.Next(12));
            settings[round - 1].Value = 1;
            SpinUntil(ref finished, round);
        }

        await reader;
        Assert.Equal(0, settings.Count(setting => setting.Value != 1));
    }

    private static void SpinUntil(ref int counter, int round)
    {
        for (var spinner = default(SpinWait); Volatile.Read(ref counter) != round;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }
    }

    private sealed class Setting(long[] cell)
    {
        [Memoize]
        public long Value
        {
            get => cell[8];
            set => cell[8] = value;
        }
    }
}
