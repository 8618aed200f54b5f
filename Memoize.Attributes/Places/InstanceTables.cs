using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>An object's tables, reached from the one field that the weaver added to its class.</summary>
internal static class InstanceTables
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemoTable? Find(MemoSite site, object? instance, object? field)
    {
        var first = Unsafe.As<MemoTable?>(field);
        if (first is null || first.Owner != instance)
        {
            return null;
        }

        return first.Site == site ? first : first.Parts?.Siblings?.Find(site);
    }

    public static MemoTable? Find(MemoSite site, object instance, bool create)
    {
        while (true)
        {
            var field = site.ReadField(instance);
            var table = Find(site, instance, field);
            if (table is not null || !create)
            {
                return table;
            }

            if (field is MemoTable first && first.Owner == instance)
            {
                return first.NeedSiblings().FindOrAdd(site, World.Process);
            }

            site.ExchangeField(instance, site.NewTable(instance, World.Process), expected: field);
        }
    }
}
