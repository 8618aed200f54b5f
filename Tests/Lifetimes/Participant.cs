using System.Transactions;

namespace Tests.Lifetimes;

/// <summary>Stands in for a database, whose vote decides how the transaction ends.</summary>
internal sealed class Participant(TransactionStatus outcome) : ISinglePhaseNotification
{
    public void Prepare(PreparingEnlistment preparingEnlistment)
    {
        if (outcome == TransactionStatus.Aborted)
        {
            preparingEnlistment.ForceRollback();
        }
        else
        {
            preparingEnlistment.Prepared();
        }
    }

    public void SinglePhaseCommit(SinglePhaseEnlistment singlePhaseEnlistment)
    {
        if (outcome == TransactionStatus.InDoubt)
        {
            singlePhaseEnlistment.InDoubt();
        }
        else
        {
            singlePhaseEnlistment.Committed();
        }
    }

    public void Commit(Enlistment enlistment) => enlistment.Done();

    public void Rollback(Enlistment enlistment) => enlistment.Done();

    public void InDoubt(Enlistment enlistment) => enlistment.Done();
}
