using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>Recomputes an entry in the background, with the execution context of the call that found it old.</summary>
internal sealed class Refresh<TKey, TValue>(TKey key, uint hash, MemoCall<TValue> call)
    where TKey : struct, IMemoKey<TKey>
{
    public void Start(Run<TKey, TValue> run, EntryNote note) =>
        AsyncFlow.Continue(() => Task.Run(() => Recompute(run, note)));

    /// <summary>
    /// The caller has gone on, and is free to change what it passed. A result made from that belongs to another key.
    /// </summary>
    public bool StillHasItsKey(Table<TKey, TValue> table)
    {
        try
        {
            if (call.Probe() is not TKey probe)
            {
                return true;
            }

            var isSame = probe.IsUsable && table.HashOf(probe) == hash && probe.Matches(key);
            probe.Release();
            if (!isSame)
            {
                Warn(table.Site, "the caller has changed the arguments since. Pass it ones that it does not reuse.");
            }

            return isSame;
        }
        catch (Exception error)
        {
            // The run must still end its claim.
            Warn(table.Site, error);
            return false;
        }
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
        Trace.TraceWarning("Refreshing {0} failed, so its old value stays: {1}", site.Options.Name, cause);
}
