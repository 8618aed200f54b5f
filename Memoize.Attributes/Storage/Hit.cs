namespace Memoize.Storage;

/// <summary>A stored entry, as it was when it was found.</summary>
internal struct Hit<TValue>
{
    public int Slot;
    public int State;
    public TValue Value;
    public EntryConditions? Conditions;

    /// <summary>Set by serving it: this caller is to start its refresh.</summary>
    public bool IsRefreshDue;
}
