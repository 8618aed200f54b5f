using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>What a running body's result is bound to. Most loads have no such object.</summary>
/// <param name="author">Stands for the body. A scope that it has begun itself binds nothing.</param>
internal sealed class Ties(object? author)
{
    /// <summary>The outermost running load around this one, when somebody last asked.</summary>
    public LoadContext? Root;

    /// <summary>In the outermost load: the home of the results that are bound to its flow.</summary>
    public Partition? Partition;

    /// <summary>Told of what the body's work is bound to after the load has ended.</summary>
    public Action<Bindings>? OnLate;

    private readonly List<IBinder> _binders = [];
    private volatile bool _isBoundToFlow;

    // Nothing tells who began a transaction. One that a body ends is its own, and one that it outlives is not.
    static Ties() => AmbientTransaction.OnEndedHere = binder => LoadContext.Running?.Ties?.Remove(binder);

    /// <summary>Adds this flow's scope, transaction or outermost load.</summary>
    public void Add(Bindings bindings)
    {
        if ((bindings & Bindings.Scope) != 0 && Scope.Current is { } scope)
        {
            Add(scope);
        }

        if ((bindings & Bindings.Transaction) != 0 && AmbientTransaction.Current(create: true) is { } transaction)
        {
            Add(transaction);
        }

        if ((bindings & Bindings.Flow) != 0)
        {
            _isBoundToFlow = true;
        }
    }

    public bool AreWithin(Ties other) =>
        (!_isBoundToFlow || other._isBoundToFlow) && Array.TrueForAll(Snapshot(), other.Snapshot().Contains);

    /// <summary>Tells what the result is bound to, as this flow sees it, and binds another load's too.</summary>
    public Bindings PassTo(LoadContext? other)
    {
        var bindings = _isBoundToFlow ? Bindings.Flow : Bindings.None;
        if (_isBoundToFlow)
        {
            other?.Tie().Add(Bindings.Flow);
        }

        foreach (var binder in Snapshot())
        {
            bindings |= binder.IsCurrent ? binder.Kind : binder.Kind | Bindings.Foreign;
            other?.Tie().Add(binder);
        }

        return bindings;
    }

    private IBinder[] Snapshot()
    {
        lock (_binders)
        {
            return [.. _binders];
        }
    }

    private void Add(IBinder binder)
    {
        lock (_binders)
        {
            if (!_binders.Contains(binder) && (author is null || (binder as Scope)?.Author != author))
            {
                _binders.Add(binder);
            }
        }
    }

    private void Remove(IBinder binder)
    {
        lock (_binders)
        {
            _binders.Remove(binder);
        }
    }
}
