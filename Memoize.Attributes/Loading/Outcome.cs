using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>What a load hands to the cache and to the callers that waited for it.</summary>
internal struct Outcome<TValue>
{
    public OutcomeKind Kind;
    public TValue Value;
    public Exception? Error;
    public Dependency? Dependency;
    public EntryConditions? Conditions;

    /// <summary>Set if the result is private because it may not leave something.</summary>
    public Bindings Bindings;

    /// <summary>Whether an invalidation overtook the load.</summary>
    public bool IsDisowned;

    /// <summary>When the body finished, if the cache needs to know.</summary>
    public long? Time;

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
