using System.Runtime.CompilerServices;

namespace Memoize.Expiry;

/// <summary>When an entry expires. Hits read it without a lock; only <see cref="RecordUse"/> writes without one.</summary>
internal struct Deadline
{
    public const long Never = long.MaxValue;

    /// <summary>More than the coarse clock can lag on any system.</summary>
    private const long CoarseMarginMilliseconds = 40;

    /// <summary>One more than the position in the <see cref="DeadlineHeap"/>; zero when not queued.</summary>
    public int HeapPosition;

    private long ownLifetime;
    private long idleLifetime;
    private long lastUsedAt;
    private long expiresAt;
    private long farOffUntil;

    public bool IsSet => idleLifetime != 0 || Volatile.Read(ref expiresAt) != Never;

    /// <summary>True if the cheap clock proves that the time since writing has not run out.</summary>
    public bool IsFarOff
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Clock.CoarseMilliseconds < Volatile.Read(ref farOffUntil);
    }

    public long At => Math.Min(Volatile.Read(ref expiresAt), After(Volatile.Read(ref lastUsedAt), idleLifetime));

    public bool HasPassed(long now) => now >= At;

    public void ShortenOwnLifetime(long ticks) => ownLifetime = ownLifetime == 0 ? ticks : Math.Min(ownLifetime, ticks);

    public void Start(long writtenAt, long expireAfterIdle)
    {
        lastUsedAt = writtenAt;
        idleLifetime = expireAfterIdle;
    }

    public void Schedule(long writtenAt, long expireAfter, Instant now)
    {
        var at = After(writtenAt, ownLifetime != 0 ? ownLifetime : expireAfter);
        var safeMilliseconds = ((at - now.Ticks) / TimeSpan.TicksPerMillisecond) - CoarseMarginMilliseconds;
        Volatile.Write(ref expiresAt, at);
        Volatile.Write(ref farOffUntil, safeMilliseconds > 0 ? After(now.CoarseMilliseconds, safeMilliseconds) : 0);
    }

    public void RecordUse(long now)
    {
        if (idleLifetime != 0 && now > Volatile.Read(ref lastUsedAt))
        {
            Volatile.Write(ref lastUsedAt, now);
        }
    }

    private static long After(long start, long lifetime) =>
        lifetime == 0 || start > Never - lifetime ? Never : start + lifetime;
}
