using ZiggyCreatures.Caching.Fusion;

namespace Memoize.Distributed.Storage;

/// <summary>
/// Bounds each exchange with the server, and knows whether it is worth trying. While the link is down no call asks or
/// waits; only the background check does, and brings it up again.
/// </summary>
internal sealed class Link(FusionStore store, Reporter reporter)
{
    private const string NeedsReflection =
        "If the FusionCache's serializer is System.Text.Json, set the project's property "
        + "JsonSerializerIsReflectionEnabledByDefault to true: PublishAot, PublishTrimmed and file-based apps turn it "
        + "off.";

    private readonly object _gate = new();

    // Null while the link is down. It completes when the link goes down.
    private volatile TaskCompletionSource? _session;
    private bool _hasReportedLoss;

    public bool IsUp => _session is not null;

    public Task WhenDown => _session?.Task ?? Task.CompletedTask;

    public Reporter Reporter => reporter;

    /// <summary>Runs on the thread pool, because a client may block before it returns its task.</summary>
    public static async Task<T> WithinAsync<T>(TimeSpan limit, Func<Task<T>> exchange)
    {
        var running = Task.Run(exchange);
        try
        {
            return await running.WaitAsync(limit).ConfigureAwait(false);
        }
        catch (TimeoutException) when (!running.IsFaulted)
        {
            _ = running.ContinueWith(static late => late.Exception, TaskScheduler.Default);
            throw new TimeoutException(
                FormattableString.Invariant($"There was no answer within {limit.TotalMilliseconds} ms."));
        }
    }

    public static Task WithinAsync(TimeSpan limit, Func<Task> exchange) => WithinAsync(limit, async () =>
    {
        await exchange().ConfigureAwait(false);
        return true;
    });

    /// <summary>
    /// For a call's exchange, whose failure only makes it a miss. An error may concern one entry alone, but after a
    /// timeout the other calls are spared the same wait.
    /// </summary>
    public async Task<T?> TryAsync<T>(string failure, Func<Task<T>> exchange)
    {
        try
        {
            return IsUp ? await WithinAsync(store.TimeLimit, exchange).ConfigureAwait(false) : default;
        }
        catch (TimeoutException error)
        {
            GoDown(error);
        }
        catch (FusionCacheSerializationException error)
            when (error.InnerException is InvalidOperationException or NotSupportedException)
        {
            reporter.WarnSparingly($"{failure} {NeedsReflection}", error);
        }
        catch (Exception error)
        {
            reporter.WarnSparingly(failure, error);
        }

        return default;
    }

    public void GoDown(Exception cause)
    {
        if (Close(isLoss: true))
        {
            reporter.Warn("The shared level is unavailable, so results are computed here until it returns.", cause);
        }
    }

    /// <summary>Returns whether this is a loss that has not been reported yet.</summary>
    public bool Close(bool isLoss = false)
    {
        lock (_gate)
        {
            _session?.SetResult();
            _session = null;
            var isNews = isLoss && !_hasReportedLoss;
            _hasReportedLoss |= isLoss;
            return isNews;
        }
    }

    /// <summary>Returns whether a loss had been reported.</summary>
    public bool Open()
    {
        lock (_gate)
        {
            _session ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            (var wasLost, _hasReportedLoss) = (_hasReportedLoss, false);
            return wasLost;
        }
    }
}
