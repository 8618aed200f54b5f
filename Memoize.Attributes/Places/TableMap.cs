using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>Tables by method. It only grows, so reads need no lock.</summary>
internal sealed class TableMap
{
    private MemoTable?[] _tables = new MemoTable?[2];
    private int _count;

    public IEnumerable<MemoTable> Tables => Volatile.Read(ref _tables).OfType<MemoTable>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MemoTable? Find(MemoSite site)
    {
        var current = _tables;
        for (var index = site.Id; ; index++)
        {
            var table = current[index & (current.Length - 1)];
            if (table is null || table.Site == site)
            {
                return table;
            }
        }
    }

    public MemoTable FindOrAdd(MemoSite site, World world)
    {
        lock (this)
        {
            if (Find(site) is { } existing)
            {
                return existing;
            }

            // At most half full, so that every search meets an empty cell.
            if (++_count * 2 > _tables.Length)
            {
                var grown = new MemoTable?[_tables.Length * 2];
                foreach (var moved in Tables)
                {
                    Insert(grown, moved);
                }

                Volatile.Write(ref _tables, grown);
            }

            var table = site.NewTable(owner: null, world);
            Insert(_tables, table);
            return table;
        }
    }

    private static void Insert(MemoTable?[] cells, MemoTable table)
    {
        var index = table.Site.Id;
        while (cells[index & (cells.Length - 1)] is not null)
        {
            index++;
        }

        Volatile.Write(ref cells[index & (cells.Length - 1)], table);
    }
}
