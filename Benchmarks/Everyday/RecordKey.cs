namespace Benchmarks.Everyday;

/// <summary>A player's wins less losses, over all throws of a three-sided die on a circular board.</summary>
public class RecordKey
{
    private const int Goal = 40;

    private static readonly Game Start = new(4, 0, 8, 0);

    [Row("A `record` of four `int`s as the key", nameof(ByHand), Target = 0.9, IsInMean = true)]
    public long Woven() => Lead(Start);

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand() => Lead(Start, []);

    [Memoize]
    private static long Lead(Game game) =>
        game.OtherScore >= Goal ? -1 : -(Lead(game.After(1)) + Lead(game.After(2)) + Lead(game.After(3)));

    private static long Lead(Game game, Dictionary<Game, long> cache)
    {
        if (cache.TryGetValue(game, out var lead))
        {
            return lead;
        }

        return cache[game] = game.OtherScore >= Goal
            ? -1
            : -(Lead(game.After(1), cache) + Lead(game.After(2), cache) + Lead(game.After(3), cache));
    }

    private sealed record Game(int Square, int Score, int OtherSquare, int OtherScore)
    {
        public Game After(int roll)
        {
            var square = (Square + roll) % 10;
            return new Game(OtherSquare, OtherScore, square, Score + square + 1);
        }
    }
}
