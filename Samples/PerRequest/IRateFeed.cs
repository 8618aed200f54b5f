namespace PerRequest;

/// <summary>Live exchange rates: slow to read, and too short-lived to keep between requests.</summary>
public interface IRateFeed
{
    /// <summary>What one dollar buys now; null for an unknown currency.</summary>
    Task<decimal?> ReadAsync(string currency, CancellationToken token);
}
