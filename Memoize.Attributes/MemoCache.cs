using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Sharing;
using Memoize.Tables;

namespace Memoize;

/// <summary>
/// The cache of one memoized member. Each use acts on the place that a call from the same spot would use: the current
/// isolation, scope or transaction, and the instance given to <c>Memo.For</c>.
/// </summary>
public abstract class MemoCache
{
    private protected MemoCache(string name) => Name = name;

    /// <summary>The member's name, after that of its type.</summary>
    public string Name { get; }

    /// <summary>The counts since the cache was made or last cleared.</summary>
    public MemoStats Stats => FindTable(create: false)?.ReadStats() ?? default;

    /// <summary>The most entries kept. It can be set where the attribute or <c>DefaultMaxSize</c> sets it.</summary>
    /// <exception cref="InvalidOperationException">The member was built without a size limit.</exception>
    public int? MaxSize
    {
        get => Site is { } site && site.Has(SiteTraits.MaxSize)
            ? FindTable(create: false)?.Parts!.Policy!.MaxSize ?? site.Options.MaxSize
            : null;
        set
        {
            if (!CanTune(SiteTraits.MaxSize))
            {
                return;
            }

            if (value is not > 0)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value), value, "MaxSize must be at least 1. For no limit, use int.MaxValue.");
            }

            TableToTune(SiteTraits.MaxSize).SetMaxSize(value.Value);
        }
    }

    /// <summary>
    /// How long a result is served. It can be set where the attribute sets it, and applies to existing entries too.
    /// </summary>
    /// <exception cref="InvalidOperationException">The member was built without <c>ExpireAfter</c>.</exception>
    public TimeSpan? ExpireAfter
    {
        get => Site is { } site && site.Has(SiteTraits.ExpireAfter)
            ? new TimeSpan(FindTable(create: false)?.Parts!.Notes!.ExpireAfter ?? site.Options.ExpireAfter)
            : null;
        set
        {
            if (!CanTune(SiteTraits.ExpireAfter))
            {
                return;
            }

            if (value is not { Ticks: > 0 })
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value), value, "ExpireAfter must be positive. For no expiry, use TimeSpan.MaxValue.");
            }

            TableToTune(SiteTraits.ExpireAfter).SetExpireAfter(value.Value.Ticks);
        }
    }

    /// <summary>Null in a build with <c>Enabled="false"</c>.</summary>
    private protected abstract MemoSite? Site { get; }

    private protected abstract object? Target { get; }

    /// <summary>Drops the entries and statistics. The results of runs in progress are not stored.</summary>
    public void Clear()
    {
        FindTable(create: false)?.Clear(resetStats: true);
        SharedMember.Cleared(Site);
    }

    internal MemoTable? FindTable(bool create) =>
        Site is { } site ? Placement.Find(site, site.InstanceFor(Target), create) : null;

    /// <summary>False in a build without caching, where even the null that a getter gave is accepted.</summary>
    private bool CanTune(SiteTraits option) => Site?.Has(option) switch
    {
        null => false,
        true => true,
        false => throw new InvalidOperationException(
            $"{Name} was built without {option}, so it cannot be set now. Set it in [Memoize({option} = ...)]."),
    };

    private MemoTable TableToTune(SiteTraits option) => FindTable(create: true) ?? throw new InvalidOperationException(
        $"{Name} has no cache here, so its {option} cannot be set. Set it inside the call, scope or transaction "
        + "that holds its entries.");
}
