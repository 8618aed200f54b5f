using System.Runtime.CompilerServices;
using System.Transactions;

namespace Memoize.Places;

/// <summary>
/// The owners of <see cref="MemoLifetime.Transaction"/> entries. It listens for a transaction's end and never enlists,
/// so it cannot cause a promotion.
/// </summary>
internal static class TransactionPlaces
{
    // A transaction and its clones share one information object. It is held weakly, because the news of the end never
    // arrives if another listener throws first.
    private static readonly ConditionalWeakTable<TransactionInformation, Place> Places = new();

    /// <summary>The ambient transaction's place; null if there is no active transaction.</summary>
    public static Place? Current(bool create)
    {
        try
        {
            if (Transaction.Current is not { TransactionInformation: { Status: TransactionStatus.Active } key } current)
            {
                return null;
            }

            return Places.TryGetValue(key, out var place) || !create ? place : Add(current, key);
        }
        catch (InvalidOperationException)
        {
            // The scope is complete or the transaction disposed. The unwoven method would still run, so this one does.
            return null;
        }
    }

    private static Place Add(Transaction transaction, TransactionInformation key)
    {
        var place = new Place(Region.CurrentWorld);
        var winner = Places.GetValue(key, _ => place);
        if (winner == place)
        {
            // Added to a transaction that has just ended, the handler runs at once.
            transaction.TransactionCompleted += (_, _) => End(key);
        }

        return winner;
    }

    private static void End(TransactionInformation key)
    {
        if (Places.TryGetValue(key, out var place) && Places.Remove(key))
        {
            place.End();
        }
    }
}
