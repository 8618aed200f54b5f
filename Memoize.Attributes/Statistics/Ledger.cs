using Memoize.CompilerServices;

namespace Memoize.Statistics;

/// <summary>
/// Adds up the sites of one name (overloads, generic instantiations, reloads of a plugin) into counts that only rise.
/// It holds their totals and never the sites, so their assemblies can unload.
/// </summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Account> _accounts = [];

    public static string NameOf(MemoSite site) =>
        site.DeclaringType.Namespace is { } space ? $"{space}.{site.Options.Name}" : site.Options.Name;

    /// <param name="findSites">The living sites. It runs under the lock, so that a site once missed is gone.</param>
    public List<(string Name, Counts Counts)> Read(Func<IEnumerable<MemoSite>> findSites)
    {
        lock (_accounts)
        {
            var living = findSites().ToLookup(NameOf, site => site.Totals);
            foreach (var method in living.Where(method => !_accounts.ContainsKey(method.Key)))
            {
                _accounts.Add(method.Key, new Account());
            }

            return [.. _accounts.Select(account => (account.Key, account.Value.Update([.. living[account.Key]])))];
        }
    }

    private sealed class Account
    {
        private HashSet<SiteTotals> _living = [];
        private Counts _unloaded;
        private Counts _reported;

        public Counts Update(HashSet<SiteTotals> living)
        {
            _unloaded = Add(_unloaded, _living.Where(totals => !living.Contains(totals)));
            _living = living;

            // Two threads that share a stripe of a counter can set it back.
            return _reported = Add(_unloaded, living).AtLeast(_reported);
        }

        private static Counts Add(Counts start, IEnumerable<SiteTotals> sites) =>
            sites.Aggregate(start, (sum, totals) => sum.Plus(totals.Read()));
    }
}
