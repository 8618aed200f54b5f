using System.Collections.Concurrent;
using System.Transactions;

namespace Memoize.Places;

/// <summary>
/// The owners of <see cref="MemoLifetime.Transaction"/> entries. It listens for a transaction's end and never enlists,
/// so it cannot cause a promotion.
/// </summary>
internal static class TransactionPlaces
{
    private static readonly ConcurrentDictionary<Transaction, Place> Places = new();

    /// <summary>The ambient transaction's place; null if there is no active transaction.</summary>
    public static Place? Current(bool create)
    {
        try
        {
            if (Transaction.Current is not { TransactionInformation.Status: TransactionStatus.Active } transaction)
            {
                return null;
            }

            return Places.TryGetValue(transaction, out var place) || !create ? place : Add(transaction);
        }
        catch (InvalidOperationException)
        {
            // The scope is complete or the transaction disposed. The unwoven method would still run, so this one does.
            return null;
        }
    }

    private static Place Add(Transaction transaction)
    {
        var place = new Place(Region.CurrentWorld);
        var winner = Places.GetOrAdd(transaction, place);
        if (winner == place)
        {
            try
            {
                // Added to a transaction that has just ended, the handler runs at once.
                transaction.TransactionCompleted += (_, _) => End(transaction);
            }
            catch (InvalidOperationException)
            {
                End(transaction);
                throw;
            }
        }

        return winner;
    }

    private static void End(Transaction transaction)
    {
        if (Places.TryRemove(transaction, out var place))
        {
            place.End();
        }
    }
}
