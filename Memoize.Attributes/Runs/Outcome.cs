using Memoize.Dependencies;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>What a run hands to the cache and to the callers that waited for it.</summary>
internal struct Outcome<TValue>
{
    public OutcomeKind Kind;
    public TValue Value;
    public Exception? Error;
    public Dependency? Dependency;
    public EntryNote? Note;

    /// <summary>The first result stored wins: a later one gives way to it. A failure stays a failure.</summary>
    public void YieldTo(Outcome<TValue> earlier)
    {
        if (earlier.Kind == OutcomeKind.Stored && Kind is OutcomeKind.Storable)
        {
            Kind = OutcomeKind.Unstorable;
            Value = earlier.Value;
            Dependency = earlier.Dependency;
        }
    }
}
