using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>An object's tables, reached from the one field that the weaver added to its class.</summary>
internal static class InstanceTables
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFind(MemoSite site, object? instance, object? field, out MemoTable? table)
    {
        table = Unsafe.As<MemoTable?>(field);
        if (table is null || table.Owner != instance)
        {
            return false;
        }

        if (table.Site == site)
        {
            return true;
        }

        table = table.Parts?.Siblings?.Find(site);
        return table is not null;
    }

    public static MemoTable? Find(MemoSite site, object instance, bool create)
    {
        while (true)
        {
            var field = site.ReadField(instance);
            if (TryFind(site, instance, field, out var table))
            {
                return table;
            }

            if (!create)
            {
                return null;
            }

            if (field is MemoTable first && first.Owner == instance)
            {
                return first.NeedSiblings().FindOrAdd(site, World.Process);
            }

            site.ExchangeField(instance, site.NewTable(instance, World.Process), expected: field);
        }
    }
}
