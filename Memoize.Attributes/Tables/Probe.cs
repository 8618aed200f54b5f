namespace Memoize.Tables;

/// <summary>What the inlined hit path found.</summary>
internal enum Probe
{
    Hit,
    Absent,

    /// <summary>There is an entry, but its note must decide.</summary>
    Unsure,
}
