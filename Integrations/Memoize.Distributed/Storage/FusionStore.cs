using Microsoft.Extensions.Caching.Distributed;
using ZiggyCreatures.Caching.Fusion;
using ZiggyCreatures.Caching.Fusion.Backplane;
using ZiggyCreatures.Caching.Fusion.Events;

namespace Memoize.Distributed.Storage;

/// <summary>
/// Everything that is asked of FusionCache. Its memory level is skipped: our own caches are that level.
/// </summary>
/// <remarks>
/// Marks go to its second level directly. FusionCache answers "not found" while its circuit breaker is open, and for a
/// mark that would read as "never invalidated". Its own tags will not do either: it keeps their state in memory, where
/// a lost message leaves it stale, and compares them by the clocks of different machines.
/// </remarks>
internal sealed class FusionStore : IDisposable
{
    public static readonly TimeSpan LongestLifetime = TimeSpan.FromDays(30);

    private const string EntryKeys = "memoize:1:entry:";
    private const string MarkKeys = "memoize:1:mark:";
    private const string NoticeKeys = "memoize:1:notice:";
    private const string LockKeys = "memoize:1:lock:";

    // A mark outlives every entry that it has retired.
    private static readonly DistributedCacheEntryOptions s_markOptions =
        new() { AbsoluteExpirationRelativeToNow = LongestLifetime + TimeSpan.FromDays(1) };

    private readonly IFusionCache _cache;
    private readonly FusionCacheEventsHub _events;
    private readonly IDistributedCache _secondLevel;
    private readonly Reporter _reporter;
    private readonly string _prefix;

    public FusionStore(IFusionCache cache, Reporter reporter)
    {
        _cache = cache;
        _events = cache.Events;
        _secondLevel = cache.DistributedCache!;
        _reporter = reporter;
        _prefix = KeyPrefixOf(cache);
        TimeLimit = cache.DefaultEntryOptions.DistributedCacheHardTimeout is { Ticks: > 0 } limit
            ? TimeSpan.FromTicks(Math.Min(limit.Ticks, TimeSpan.TicksPerDay))
            : TimeSpan.FromSeconds(2);
        _events.Backplane.MessageReceived += OnMessage;
        _events.Distributed.DeserializationError += OnUnreadableEntry;
    }

    public event Action<Notice>? NoticeReceived;

    public TimeSpan TimeLimit { get; }

    public bool HasBackplane => _cache.HasBackplane;

    public bool HasLocker => _cache.HasDistributedLocker;

    public async Task<byte[]?> ReadEntryAsync(string name) =>
        await _cache.GetOrDefaultAsync<byte[]>(EntryKeys + name, options: Options()).ConfigureAwait(false);

    public Task WriteEntryAsync(string name, byte[] data, TimeSpan lifetime) =>
        _cache.SetAsync(EntryKeys + name, data, Options().SetDuration(lifetime)).AsTask();

    public async Task<Mark> ReadMarkAsync(Subject subject) =>
        Mark.Parse(await _secondLevel.GetAsync(_prefix + MarkKeys + subject.Hash).ConfigureAwait(false));

    /// <summary>Invalidates a subject in the second level, and gives the notice for the other processes.</summary>
    public async Task<Notice> ReplaceMarkAsync(Subject subject, Mark mark)
    {
        await WriteMarkAsync(subject, mark).ConfigureAwait(false);
        var previous = await ReadMarkAsync(Subject.Anything).ConfigureAwait(false);
        await WriteMarkAsync(Subject.Anything, mark).ConfigureAwait(false);
        return new Notice(subject, mark.Id, previous.Id);
    }

    public Task PublishAsync(Notice notice) => _cache.Backplane?.PublishAsync(
        BackplaneMessage.CreateForEntryRemove(
            _cache.InstanceId, _prefix + NoticeKeys + notice.ToText(), DateTime.UtcNow.Ticks),
        Options()).AsTask() ?? Task.CompletedTask;

    /// <summary>
    /// Runs <paramref name="work"/> under an entry's distributed lock, or without it after <paramref name="maxWait"/>.
    /// FusionCache lends its locker only to factories, so this is a factory whose result goes nowhere.
    /// </summary>
    public Task WithLockAsync(string name, TimeSpan maxWait, Func<Task<bool>> work)
    {
        var options = Options();
        options.SkipDistributedCacheRead = options.SkipDistributedCacheWrite = true;
        options.LockTimeout = maxWait;
        return _cache.GetOrSetAsync<bool>(LockKeys + name, (_, _) => work(), options: options).AsTask();
    }

    public void Dispose()
    {
        _events.Backplane.MessageReceived -= OnMessage;
        _events.Distributed.DeserializationError -= OnUnreadableEntry;
    }

    // Nothing is taken from the cache's defaults: fail-safe, jitter or a factory timeout would change results.
    private static FusionCacheEntryOptions Options() => new()
    {
        SkipMemoryCacheRead = true,
        SkipMemoryCacheWrite = true,
        SkipBackplaneNotifications = true,
        SkipDistributedCacheRead = false,
        SkipDistributedCacheWrite = false,
        SkipDistributedLocker = false,
        IsFailSafeEnabled = false,
        DistributedCacheDuration = null,
        FactoryHardTimeout = Timeout.InfiniteTimeSpan,
        DistributedCacheHardTimeout = Timeout.InfiniteTimeSpan,
        AllowBackgroundDistributedCacheOperations = false,
        ReThrowDistributedCacheExceptions = true,
        ReThrowDistributedLockerExceptions = true,
        ReThrowSerializationExceptions = false,
    };

    // A factory's context is the one place where the cache shows its CacheKeyPrefix.
    private static string KeyPrefixOf(IFusionCache cache)
    {
        var options = Options();
        options.SkipDistributedCacheRead = options.SkipDistributedCacheWrite = options.SkipDistributedLocker = true;
        return cache.GetOrSet<string>(
            LockKeys, (context, _) => context.Key[..^context.OriginalKey.Length], options: options);
    }

    private Task WriteMarkAsync(Subject subject, Mark mark) =>
        _secondLevel.SetAsync(_prefix + MarkKeys + subject.Hash, mark.ToBytes(), s_markOptions);

    private void OnMessage(object? sender, FusionCacheBackplaneMessageEventArgs e)
    {
        var start = _prefix + NoticeKeys;
        if (e.Message.CacheKey is { } key && key.StartsWith(start, StringComparison.Ordinal)
            && Notice.Parse(key[start.Length..]) is { } notice)
        {
            NoticeReceived?.Invoke(notice);
        }
    }

    private void OnUnreadableEntry(object? sender, FusionCacheEntryEventArgs e)
    {
        if (e.Key.StartsWith(_prefix + EntryKeys, StringComparison.Ordinal))
        {
            _reporter.WarnSparingly("A shared entry is corrupt, so it is computed again. FusionCache cannot read it.");
        }
    }
}
