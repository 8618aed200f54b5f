using ZiggyCreatures.Caching.Fusion;

namespace Memoize.Sqlite;

/// <summary>A FusionCache whose second level and backplane are one file, installed as the shared level.</summary>
internal sealed class SqliteLevel : IDisposable
{
    private readonly Database _database;
    private readonly FusionCache _cache;
    private readonly Distributed.Installation _installation;

    public SqliteLevel(string path, TimeSpan timeLimit)
    {
        _database = new Database(path, timeLimit);
        _cache = new FusionCache(new FusionCacheOptions
        {
            DefaultEntryOptions = { DistributedCacheHardTimeout = timeLimit },
            DisableTagging = true,
            EnableAutoRecovery = false,
            EnableBestPracticesAdvisor = false,
            EnableSyncEventHandlersExecution = true,
            ReThrowOriginalExceptions = true,
            WaitForInitialBackplaneSubscribe = true,
        });
        _cache.SetupDistributedCache(new SqliteEntries(_database), new EnvelopeSerializer());
        _cache.SetupBackplane(new SqliteBackplane(_database));
        _installation = new(_cache, new Distributed.Reporter(), TimeProvider.System);
    }

    public void Dispose()
    {
        _installation.Dispose();
        _cache.Dispose();
        _database.Dispose();
    }
}
