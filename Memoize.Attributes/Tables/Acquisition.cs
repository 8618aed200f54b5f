using Memoize.Runs;

namespace Memoize.Tables;

/// <summary>The answer to a caller that missed: an entry after all, a run to join, or a claim of its own.</summary>
internal struct Acquisition<TValue>
{
    /// <summary>The slot of the entry or the claim.</summary>
    public int Slot;

    public TValue Value;
    public EntryNote? Note;
    public SharedRun<TValue>? Shared;
}
