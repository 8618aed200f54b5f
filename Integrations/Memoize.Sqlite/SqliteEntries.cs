using Microsoft.Extensions.Caching.Distributed;

namespace Memoize.Sqlite;

/// <summary>FusionCache's second level, in the file. SQLite has no asynchronous calls, so none of these is.</summary>
internal sealed class SqliteEntries(Database database) : IDistributedCache
{
    private const string Read = "SELECT CAST(value AS BLOB) FROM entries WHERE key = $0 AND expires > $1";

    // Each write clears away more than it adds, so expired rows need no timer and cannot pile up.
    private const string Write = """
        DELETE FROM entries WHERE rowid IN (SELECT rowid FROM entries WHERE expires <= $3 LIMIT 8);
        INSERT OR REPLACE INTO entries (key, value, expires) VALUES ($0, $1, $2);
        """;

    public byte[]? Get(string key) => database.Run(Read, key, DateTime.UtcNow.Ticks) is [[byte[] value]] ? value : null;

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options)
    {
        var now = DateTimeOffset.UtcNow;
        var expires = options.AbsoluteExpiration ?? now + options.AbsoluteExpirationRelativeToNow;
        database.Run(Write, key, value, expires?.UtcTicks ?? long.MaxValue, now.UtcTicks);
    }

    public void Remove(string key) => database.Run("DELETE FROM entries WHERE key = $0", key);

    /// <summary>FusionCache never asks for a sliding expiry, so there is nothing to renew.</summary>
    public void Refresh(string key)
    {
    }

    public Task<byte[]?> GetAsync(string key, CancellationToken token = default) => Task.FromResult(Get(key));

    public Task SetAsync(
        string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default)
    {
        Set(key, value, options);
        return Task.CompletedTask;
    }

    public Task RemoveAsync(string key, CancellationToken token = default)
    {
        Remove(key);
        return Task.CompletedTask;
    }

    public Task RefreshAsync(string key, CancellationToken token = default) => Task.CompletedTask;
}
