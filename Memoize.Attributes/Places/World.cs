using Memoize.Collections;
using Memoize.Dependencies;
using Memoize.Discovery;
using Memoize.Expiry;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>The process, or one isolation: a clock, a set of tags, and a tree of places.</summary>
internal sealed class World
{
    public static readonly World Process = new(TimeProvider.System);

    private readonly WeakList<MemoTable> _isolatedTables = new();
    private Place? _root;

    public World(TimeProvider time)
    {
        Clock = new Clock(time);
        _root = new Place(this);
    }

    public Clock Clock { get; }

    public Tags Tags { get; } = new();

    /// <summary>Null once the isolation has ended.</summary>
    public Place? Root => Volatile.Read(ref _root);

    /// <summary>
    /// Clears the isolation's tables, those in scopes and transactions that outlast it too. It lets go of the root,
    /// because a late call could still hang a child on it: the child's object would then keep the whole world alive.
    /// </summary>
    public void End()
    {
        Volatile.Write(ref _root, null);
        ClearAll();
    }

    public void ClearAll()
    {
        var tables = this == Process
            ? Sites.All.SelectMany(site => site.Totals.Tables.Snapshot())
            : _isolatedTables.Snapshot();
        foreach (var table in tables)
        {
            table.Clear(resetStats: true);
        }
    }

    /// <summary>Lists a table for <see cref="ClearAll"/>. The process lists them by method, for the metrics.</summary>
    public void Register(MemoTable table) => (this == Process ? table.Site.Totals.Tables : _isolatedTables).Add(table);
}
