using System.Runtime.CompilerServices;
using System.Transactions;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>
/// The owner of <see cref="MemoLifetime.Transaction"/> entries, and of what waits for a transaction's end. It listens
/// for that and never enlists, so it cannot cause a promotion.
/// </summary>
internal sealed class AmbientTransaction : IBinder
{
    public static int HasWarnedOfComplete;

    /// <summary>Hears of one that this flow has committed, or ended and left. Loads set it once they care.</summary>
    public static volatile Action<IBinder>? OnEndedHere;

    // A transaction and its clones share one information object. It is held weakly, because the news of the end never
    // arrives if another listener throws first.
    private static readonly ConditionalWeakTable<TransactionInformation, AmbientTransaction> Known = new();

    private readonly TransactionInformation _information;
    private readonly HashSet<object> _held = [];

    // Null once it has ended.
    private Stack<Action>? _endings = new();

    private AmbientTransaction(TransactionInformation information) => _information = information;

    public Partition Partition { get; } = new(AmbientMode.Isolation);

    Bindings IBinder.Kind => Bindings.Transaction;

    bool IBinder.IsCurrent => Current(create: false) == this;

    /// <summary>Null if there is no active transaction.</summary>
    public static AmbientTransaction? Current(bool create) => Find(out _) is { Status: TransactionStatus.Active } key
        ? Known.TryGetValue(key, out var known) || !create ? known : Add(key)
        : null;

    /// <summary>The transaction that an invalidation from here must last for.</summary>
    public static AmbientTransaction? OfInvalidation()
    {
        if (Find(out var isComplete) is not null)
        {
            return Current(create: true);
        }

        if (isComplete && Interlocked.Exchange(ref HasWarnedOfComplete, 1) == 0)
        {
            Warning.Write(
                "A memoized result was invalidated after TransactionScope.Complete() and before the commit, where the "
                + "transaction is hidden. Another caller can cache the old value in between. Invalidate before "
                + "Complete(), or after the scope's Dispose().");
        }

        return null;
    }

    /// <summary>Begins something, unless an equal one has begun, and ends it with the transaction.</summary>
    /// <param name="what">Tells it from others.</param>
    /// <param name="begin">Returns the ending. Endings run latest first.</param>
    public void Hold(object what, Func<Action> begin)
    {
        lock (_held)
        {
            if (_endings is not null && _held.Add(what))
            {
                _endings.Push(begin());
            }
        }
    }

    private static TransactionInformation? Find(out bool isComplete)
    {
        try
        {
            isComplete = false;
            return Transaction.Current?.TransactionInformation;
        }
        catch (InvalidOperationException error)
        {
            // The scope is complete or the transaction disposed. The unwoven method would still run, so this one does.
            isComplete = error is not ObjectDisposedException;
            return null;
        }
    }

    private static AmbientTransaction Add(TransactionInformation key)
    {
        var added = new AmbientTransaction(key);
        var winner = Known.GetValue(key, _ => added);
        if (winner == added)
        {
            try
            {
                // Added to a transaction that has just ended, the handler runs at once.
                Transaction.Current!.TransactionCompleted += (_, _) => added.End();
            }
            catch (InvalidOperationException)
            {
                // Another thread has completed the scope, or disposed the transaction.
                added.End();
            }
        }

        return winner;
    }

    private void End()
    {
        Known.Remove(_information);
        Partition.End();
        if (_information.Status == TransactionStatus.Committed
            || (Find(out var isComplete) != _information && !isComplete))
        {
            OnEndedHere?.Invoke(this);
        }

        Stack<Action>? endings;
        lock (_held)
        {
            (endings, _endings) = (_endings, null);
            _held.Clear();
        }

        foreach (var ending in endings ?? [])
        {
            ending();
        }
    }
}
