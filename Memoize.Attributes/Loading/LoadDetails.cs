using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>What only some loads need to remember. It is apart so that a level of a recursion stays small.</summary>
internal sealed class LoadDetails(Member member, object? instance, Cache? cache)
{
    public Member Member => member;

    public object? Instance => instance;

    /// <summary>The cache that the result may go into; null if the call is uncached.</summary>
    public Cache? Cache { get; set; } = cache;

    /// <summary>Those of the coming entry, if the result needed them before it was complete.</summary>
    public EntryConditions? Conditions { get; set; }

    public List<object>? WeakKeys { get; init; }

    /// <summary>The call that ends with this load.</summary>
    public CallScope? OpenedCall { get; init; }

    /// <summary>The entry that this load is to replace.</summary>
    public EntryConditions? Refreshes { get; init; }

    /// <summary>Whether the result comes from <c>Memo.Set</c>, and so from no body.</summary>
    public bool IsGiven { get; init; }

    /// <summary>For a refresh: whether its arguments still make its key.</summary>
    public Func<bool>? StillHasItsKey { get; init; }

    /// <summary>The load of the same key that this one could not wait for.</summary>
    public SharedLoad? Beside { get; set; }

    /// <summary>The load of the same key that this one is inside, and only a step of.</summary>
    public SharedLoad? Inside { get; set; }

    public LentToken? LentToken { get; set; }
}
