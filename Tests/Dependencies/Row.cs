using System.Transactions;

namespace Tests.Dependencies;

/// <summary>A database row. A transaction reads its own write, and others the committed value.</summary>
internal sealed class Row(int value) : IEnlistmentNotification
{
    private volatile int _committed = value;
    private volatile Pending? _pending;

    public int Read() => _pending is { } pending && pending.Writer == Transaction.Current ? pending.Value : _committed;

    /// <summary>Only one transaction may write at a time.</summary>
    public void Write(int written)
    {
        _pending = new(Transaction.Current!, written);
        Transaction.Current!.EnlistVolatile(this, EnlistmentOptions.None);
    }

    public void Prepare(PreparingEnlistment preparingEnlistment) => preparingEnlistment.Prepared();

    public void Commit(Enlistment enlistment)
    {
        _committed = _pending?.Value ?? _committed;
        Rollback(enlistment);
    }

    public void Rollback(Enlistment enlistment)
    {
        _pending = null;
        enlistment.Done();
    }

    public void InDoubt(Enlistment enlistment) => Rollback(enlistment);

    private sealed record Pending(Transaction Writer, int Value);
}
