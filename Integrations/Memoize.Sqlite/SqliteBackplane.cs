using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Backplane;

namespace Memoize.Sqlite;

/// <summary>FusionCache's backplane, in the file: a table of the latest messages, which every process polls.</summary>
/// <remarks>Like any backplane it may lose messages. The shared level notices, and reports a failing file.</remarks>
internal sealed class SqliteBackplane(Database database) : IFusionCacheBackplane, IDisposable
{
    private const string Append = """
        INSERT INTO messages (message) VALUES ($0);
        DELETE FROM messages WHERE id <= last_insert_rowid() - 10000;
        """;

    private readonly PeriodicTimer _timer = new(TimeSpan.FromMilliseconds(100));
    private long? _lastRead;

    public void Subscribe(BackplaneSubscriptionOptions options)
    {
        Poll(options);
        ThreadPool.UnsafeQueueUserWorkItem(state => _ = ListenAsync(options), null);
    }

    public void Unsubscribe() => Dispose();

    public void Publish(BackplaneMessage message, FusionCacheEntryOptions options, CancellationToken token = default) =>
        database.Run(Append, BackplaneMessage.ToByteArray(message));

    public ValueTask SubscribeAsync(BackplaneSubscriptionOptions options)
    {
        Subscribe(options);
        return default;
    }

    public ValueTask UnsubscribeAsync()
    {
        Unsubscribe();
        return default;
    }

    public ValueTask PublishAsync(
        BackplaneMessage message, FusionCacheEntryOptions options, CancellationToken token = default)
    {
        Publish(message, options, token);
        return default;
    }

    public void Dispose() => _timer.Dispose();

    private async Task ListenAsync(BackplaneSubscriptionOptions options)
    {
        while (await _timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            Poll(options);
        }
    }

    private void Poll(BackplaneSubscriptionOptions options)
    {
        try
        {
            _lastRead ??= (long)database.Run("SELECT coalesce(max(id), 0) FROM messages")[0][0];
            foreach (var row in database.Run("SELECT id, message FROM messages WHERE id > $0 ORDER BY id", _lastRead))
            {
                _lastRead = (long)row[0];
                options.IncomingMessageHandler?.Invoke(BackplaneMessage.FromByteArray((byte[])row[1]));
            }
        }
        catch (Exception)
        {
            // The file may be replaced by a new one, whose messages are numbered from the start.
            _lastRead = null;
        }
    }
}
