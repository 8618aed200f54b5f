using Memoize.Sharing;

namespace Memoize.Distributed.Invalidation;

/// <summary>Finds this process's entries and runs by the name of their call, all that a notice carries.</summary>
internal sealed class LocalEntries
{
    private const int LeastRoom = 256;

    private readonly object _gate = new();
    private readonly Dictionary<string, Known> _byCall = [];
    private int _additionsLeft = LeastRoom;

    /// <summary>Returns whether the run is the only one of its call in this process.</summary>
    public bool Begin(string call, LocalRun run)
    {
        lock (_gate)
        {
            if (--_additionsLeft == 0)
            {
                Purge();
            }

            var others = _byCall.GetValueOrDefault(call, new([], []));
            _byCall[call] = new([.. others.Entries.Where(entry => !entry.IsGone), run.Entry], [.. others.Runs, run]);
            return others.Runs.Length == 0;
        }
    }

    public void End(string call, LocalRun run)
    {
        lock (_gate)
        {
            var known = _byCall[call];
            _byCall[call] = known with { Runs = [.. known.Runs.Where(other => other != run)] };
        }
    }

    public void Drop(string call)
    {
        Known known;
        lock (_gate)
        {
            known = _byCall.GetValueOrDefault(call, new([], []));
        }

        Array.ForEach(known.Runs, run => run.Invalidate());
        Array.ForEach(known.Entries, entry => entry.Drop());
    }

    // Leaves room for as many again as are alive, so that the additions pay for the next purge.
    private void Purge()
    {
        foreach (var (call, known) in _byCall)
        {
            if (known.Runs.Length == 0 && Array.TrueForAll(known.Entries, entry => entry.IsGone))
            {
                _byCall.Remove(call);
            }
        }

        _additionsLeft = Math.Max(LeastRoom, _byCall.Count);
    }

    /// <summary>Arguments that differ here can be one shared call, so it may have several entries.</summary>
    private readonly record struct Known(LocalEntry[] Entries, LocalRun[] Runs);
}
