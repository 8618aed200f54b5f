using Memoize.Statistics;
using Memoize.Storage;

namespace Memoize.Metrics;

/// <summary>
/// Adds up the members of one name (overloads, generic instantiations, reloads of a plugin) into counts that only rise.
/// It holds their totals and never the members, so their assemblies can unload.
/// </summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Account> _accounts = [];

    public static string NameOf(Member member) =>
        member.DeclaringType.Namespace is { } space ? $"{space}.{member.Options.Name}" : member.Options.Name;

    /// <param name="findMembers">The living members. It runs under the lock, so one that is missed is gone.</param>
    public List<(string Name, Counts Counts)> Read(Func<IEnumerable<Member>> findMembers)
    {
        lock (_accounts)
        {
            var living = findMembers().ToLookup(NameOf, member => member.Counts);
            foreach (var method in living.Where(method => !_accounts.ContainsKey(method.Key)))
            {
                _accounts.Add(method.Key, new Account());
            }

            return [.. _accounts.Select(account => (account.Key, account.Value.Update([.. living[account.Key]])))];
        }
    }

    private sealed class Account
    {
        private HashSet<MemberCounts> _living = [];
        private Counts _unloaded;
        private Counts _reported;

        public Counts Update(HashSet<MemberCounts> living)
        {
            _unloaded = Add(_unloaded, _living.Where(totals => !living.Contains(totals)));
            _living = living;

            // Two threads that share a stripe of a counter can set it back.
            return _reported = Add(_unloaded, living).AtLeast(_reported);
        }

        private static Counts Add(Counts start, IEnumerable<MemberCounts> members) =>
            members.Aggregate(start, (sum, totals) => sum.Plus(totals.Read()));
    }
}
