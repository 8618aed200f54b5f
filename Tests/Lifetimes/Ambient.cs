using System.Transactions;

namespace Tests.Lifetimes;

internal static class Ambient
{
    public static TransactionScope Begin(TransactionScopeOption option = TransactionScopeOption.Required) =>
        new(option, TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Does the work with the transaction as the current one, and leaves the transaction open.</summary>
    public static T In<T>(Transaction transaction, Func<T> work)
    {
        Transaction.Current = transaction;
        try
        {
            return work();
        }
        finally
        {
            Transaction.Current = null;
        }
    }
}
