using Memoize.CompilerServices;
using Memoize.Loading;
using Memoize.Partitions;
using Memoize.Sharing;
using Memoize.Storage;

namespace Memoize;

/// <summary>
/// The cache of one memoized member. Each use acts on the partition that a call from the same spot would use: the
/// current isolation, scope or transaction, and the instance given to <c>Memo.For</c>.
/// </summary>
public abstract class MemoCache
{
    private protected MemoCache(string name) => Name = name;

    /// <summary>The member's name, after that of its type.</summary>
    public string Name { get; }

    /// <summary>The counts since the cache was made or last cleared.</summary>
    public MemoStats Stats => FindCache(create: false)?.ReadStats() ?? default;

    /// <summary>The most entries kept. It can be set where the attribute or <c>DefaultMaxSize</c> sets it.</summary>
    /// <exception cref="InvalidOperationException">The member was built without a size limit.</exception>
    public int? MaxSize
    {
        get => Member is { } member && member.Has(MethodTraits.MaxSize)
            ? FindCache(create: false)?.Parts!.Eviction!.MaxSize ?? member.Options.MaxSize
            : null;
        set
        {
            if (!CanTune(MethodTraits.MaxSize))
            {
                return;
            }

            if (value is not > 0)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value), value, "MaxSize must be at least 1. For no limit, use int.MaxValue.");
            }

            CacheToTune(MethodTraits.MaxSize).SetMaxSize(value.Value);
        }
    }

    /// <summary>
    /// How long a result is served. It can be set where the attribute sets it, and applies to existing entries too.
    /// </summary>
    /// <exception cref="InvalidOperationException">The member was built without <c>ExpireAfter</c>.</exception>
    public TimeSpan? ExpireAfter
    {
        get => Member is { } member && member.Has(MethodTraits.ExpireAfter)
            ? new TimeSpan(FindCache(create: false)?.ExpireAfter ?? member.Options.ExpireAfter)
            : null;
        set
        {
            if (!CanTune(MethodTraits.ExpireAfter))
            {
                return;
            }

            if (value is not { Ticks: > 0 })
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value), value, "ExpireAfter must be positive. For no expiry, use TimeSpan.MaxValue.");
            }

            CacheToTune(MethodTraits.ExpireAfter).SetExpireAfter(value.Value.Ticks);
        }
    }

    /// <summary>Null in a build with <c>Enabled="false"</c>.</summary>
    private protected abstract Member? Member { get; }

    /// <summary>What woven code passes as the instance.</summary>
    private protected abstract object? Instance { get; }

    /// <summary>Drops the entries and statistics. The results of loads in flight are not stored.</summary>
    public void Clear()
    {
        if (Member is { } member)
        {
            var isolation = Partitioner.IsolationOf(member, out _);
            Suspension.BeforeInvalidating(member, Instance, isolation, hash: null)?.Clear(resetStats: true);
            SharedMember.Cleared(member);
        }
    }

    internal Cache? FindCache(bool create) =>
        Member is { } member ? Hits.FindCache(member, Instance, create) : null;

    /// <summary>False in a build without caching, where even the null that a getter gave is accepted.</summary>
    private bool CanTune(MethodTraits option) => Member?.Has(option) switch
    {
        null => false,
        true => true,
        false => throw new InvalidOperationException(
            $"{Name} was built without {option}, so it cannot be set now. Set it in [Memoize({option} = ...)]."),
    };

    private Cache CacheToTune(MethodTraits option) => FindCache(create: true) ?? throw new InvalidOperationException(
        $"{Name} has no cache here, so its {option} cannot be set. Set it inside the call, scope or transaction "
        + "that holds its entries.");
}
