using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>An object's tables, reached from the one field that the weaver added to its class.</summary>
internal static class InstanceTables
{
    public static MemoTable? Find(MemoSite site, object instance, bool create)
    {
        while (true)
        {
            var field = site.ReadField(instance);
            if (Unsafe.As<MemoTable?>(field) is { } first && first.Owner == instance)
            {
                return first.Site == site
                    ? first
                    : first.Parts?.Siblings?.Find(site)
                        ?? (create ? first.NeedSiblings().FindOrAdd(site, World.Process) : null);
            }

            if (!create)
            {
                return null;
            }

            site.ExchangeField(instance, site.NewTable(instance, World.Process), expected: field);
        }
    }
}
