using System.Runtime.CompilerServices;

namespace Memoize.Expiry;

/// <summary>
/// When an entry expires. Hits read it without a lock; only <see cref="RecordUse"/> writes without one.
/// </summary>
internal struct Deadline
{
    public const long Never = long.MaxValue;

    /// <summary>More than the coarse clock can lag on any system.</summary>
    private const long CoarseMarginMilliseconds = 40;

    /// <summary>One more than the position in the <see cref="DeadlineHeap"/>; zero when not queued.</summary>
    public int HeapPosition;

    private long _ownLifetime;
    private long _idleLifetime;
    private long _lastUsedAt;
    private long _expiresAt;
    private long _farOffUntil;

    public bool IsSet => _idleLifetime != 0 || Volatile.Read(ref _expiresAt) != Never;

    /// <summary>While the coarse clock shows less than this, the time since writing has not run out.</summary>
    public long FarOffUntil
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _farOffUntil);
    }

    public long At => Math.Min(Volatile.Read(ref _expiresAt), After(Volatile.Read(ref _lastUsedAt), _idleLifetime));

    public bool HasPassed(long now) => now >= At;

    public void ShortenOwnLifetime(long ticks) =>
        _ownLifetime = _ownLifetime == 0 ? ticks : Math.Min(_ownLifetime, ticks);

    public void Start(long writtenAt, long expireAfterIdle)
    {
        _lastUsedAt = writtenAt;
        _idleLifetime = expireAfterIdle;
    }

    public void Schedule(long writtenAt, long expireAfter, Instant now)
    {
        var at = After(writtenAt, _ownLifetime != 0 ? _ownLifetime : expireAfter);
        var safeMilliseconds = ((at - now.Ticks) / TimeSpan.TicksPerMillisecond) - CoarseMarginMilliseconds;
        Volatile.Write(ref _expiresAt, at);
        Volatile.Write(ref _farOffUntil, safeMilliseconds > 0 ? After(now.CoarseMilliseconds, safeMilliseconds) : 0);
    }

    public void RecordUse(long now)
    {
        if (_idleLifetime != 0 && now > Volatile.Read(ref _lastUsedAt))
        {
            Volatile.Write(ref _lastUsedAt, now);
        }
    }

    private static long After(long start, long lifetime) =>
        lifetime == 0 || start > Never - lifetime ? Never : start + lifetime;
}
