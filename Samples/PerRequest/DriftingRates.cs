namespace PerRequest;

/// <summary>Stands in for a remote service. Its rates are made up, and each reading is a little higher.</summary>
public sealed class DriftingRates : IRateFeed
{
    private static readonly Dictionary<string, decimal> s_opening = new() { ["EUR"] = 0.9m, ["JPY"] = 150m };

    private int _readings;

    public async Task<decimal?> ReadAsync(string currency, CancellationToken token)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(50), token);
        return s_opening.TryGetValue(currency, out var rate)
            ? rate * (1 + (Interlocked.Increment(ref _readings) / 1000m))
            : null;
    }
}
