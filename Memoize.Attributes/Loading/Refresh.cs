using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Loads an entry again in the background, with the execution context of the call that found it old.</summary>
internal sealed class Refresh<TKey, TValue>(
    Cache<TKey, TValue> cache,
    TKey key,
    EntryConditions stored,
    MemoCall<TValue> call,
    Func<Load<TKey, TValue>, MemoCall<TValue>, Task> runBody)
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Does nothing if another caller has just started one.</summary>
    public void Start()
    {
        if (stored.TryBeginRefresh())
        {
            using var flow = AsyncFlow.Resume();
            Task.Run(Reload);
        }
    }

    private async Task Reload()
    {
        try
        {
            var load = default(Load<TKey, TValue>);
            var details = new LoadDetails(cache.Member, instance: null, cache)
            {
                Refreshes = stored,
                StillHasItsKey = StillHasItsKey,
                WeakKeys = Storing.WeakKeysOf(cache.Member, key),
            };
            if (StillHasItsKey() && load.TryClaimRefresh(cache, details))
            {
                await runBody(load, call).ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            Warn(error);
        }
        finally
        {
            stored.EndRefresh();
        }
    }

    private bool StillHasItsKey()
    {
        var change = ArgumentCheck.FindChange(call, key);
        if (change is not null)
        {
            Warn(change);
        }

        return change is null;
    }

    private void Warn(object cause) =>
        Warning.Write("Refreshing {0} failed, so its old value stays: {1}", cache.Member.Options.Name, cause);
}
