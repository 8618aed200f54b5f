using Memoize.Eviction;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>
/// What only some tables need. It is kept apart so that an object with one computed property stays small.
/// </summary>
internal sealed class TableParts
{
    /// <summary>The table's <see cref="Claims{TKey, TValue}"/>.</summary>
    public object? Claims;

    /// <summary>The table's <see cref="Grid{TKey, TValue}"/>.</summary>
    public object? Grid;

    public EvictionPolicy? Policy;

    public NoteBook? Notes;

    /// <summary>
    /// The tables of the owner's other members. The owner's field points at the first table it needed.
    /// </summary>
    public TableMap? Siblings;

    /// <summary>The isolation that the table lies in, if any.</summary>
    public World? Isolation;

    public long Evictions;

    /// <summary>Lets the runs of a confined table, which have no claims to disown, notice a setter.</summary>
    public int Invalidations;

    public bool HoldsOnlyClaims =>
        Grid is null && Policy is null && Notes is null && Siblings is null && Isolation is null;
}
