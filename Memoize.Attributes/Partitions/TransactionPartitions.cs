using System.Runtime.CompilerServices;
using System.Transactions;

namespace Memoize.Partitions;

/// <summary>
/// The owners of <see cref="MemoLifetime.Transaction"/> entries. It listens for a transaction's end and never enlists,
/// so it cannot cause a promotion.
/// </summary>
internal static class TransactionPartitions
{
    // A transaction and its clones share one information object. It is held weakly, because the news of the end never
    // arrives if another listener throws first.
    private static readonly ConditionalWeakTable<TransactionInformation, Partition> Partitions = new();

    /// <summary>The ambient transaction's partition; null if there is no active transaction.</summary>
    public static Partition? Current(bool create)
    {
        try
        {
            if (Transaction.Current is not { TransactionInformation: { Status: TransactionStatus.Active } key } current)
            {
                return null;
            }

            return Partitions.TryGetValue(key, out var partition) || !create ? partition : Add(current, key);
        }
        catch (InvalidOperationException)
        {
            // The scope is complete or the transaction disposed. The unwoven method would still run, so this one does.
            return null;
        }
    }

    private static Partition Add(Transaction transaction, TransactionInformation key)
    {
        var partition = new Partition(AmbientMode.Isolation);
        var winner = Partitions.GetValue(key, _ => partition);
        if (winner == partition)
        {
            // Added to a transaction that has just ended, the handler runs at once.
            transaction.TransactionCompleted += (_, _) => End(key);
        }

        return winner;
    }

    private static void End(TransactionInformation key)
    {
        if (Partitions.TryGetValue(key, out var partition) && Partitions.Remove(key))
        {
            partition.End();
        }
    }
}
