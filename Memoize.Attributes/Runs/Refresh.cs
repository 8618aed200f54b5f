using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>Recomputes an entry in the background, with the execution context of the call that found it old.</summary>
internal sealed class Refresh<TKey, TValue>(TKey key, uint hash, MemoCall<TValue> call)
    where TKey : struct, IMemoKey<TKey>
{
    public void Start(Run<TKey, TValue> run, EntryNote note) =>
        AsyncFlow.Continue(() => Task.Run(() => Recompute(run, note)));

    public bool StillHasItsKey(Table<TKey, TValue> table)
    {
        var change = ArgumentCheck.FindChange(call, table, key, hash);
        if (change is not null)
        {
            Warn(table.Site, change);
        }

        return change is null;
    }

    private async Task Recompute(Run<TKey, TValue> run, EntryNote note)
    {
        try
        {
            if (StillHasItsKey(run.Table!) && run.TryClaimRefresh(this, note))
            {
                await run.Site.Refresh(run, call).ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            Warn(run.Site, error);
        }
        finally
        {
            note.EndRefresh();
        }
    }

    private static void Warn(MemoSite site, object cause) =>
        Warning.Write("Refreshing {0} failed, so its old value stays: {1}", site.Options.Name, cause);
}
