using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>What a running body's result is bound to. Most loads have no such object.</summary>
internal sealed class Ties
{
    /// <summary>The outermost load around this one, once somebody has asked.</summary>
    public LoadContext? Root;

    /// <summary>In the outermost load: the home of the results that are bound to its flow.</summary>
    public Partition? Partition;

    private const int MostBeforePruning = 16;

    private readonly List<IBinder> _binders = [];
    private volatile bool _isBoundToFlow;

    public void BindToFlow() => _isBoundToFlow = true;

    public void Add(IBinder binder)
    {
        lock (_binders)
        {
            if (_binders.Contains(binder))
            {
                return;
            }

            if (_binders.Count >= MostBeforePruning)
            {
                _binders.RemoveAll(known => known.IsBehind);
            }

            _binders.Add(binder);
        }
    }

    /// <summary>Tells what the result is bound to, as this flow sees it, and binds another load's to that too.</summary>
    public Bindings PassTo(LoadContext? other)
    {
        IBinder[] binders;
        lock (_binders)
        {
            binders = [.. _binders];
        }

        var bindings = _isBoundToFlow ? Bindings.Flow : Bindings.None;
        if (_isBoundToFlow)
        {
            other?.Tie().BindToFlow();
        }

        foreach (var binder in binders.Where(binder => !binder.IsBehind))
        {
            bindings |= binder.IsCurrent ? binder.Kind : binder.Kind | Bindings.Foreign;
            other?.Tie().Add(binder);
        }

        return bindings;
    }
}
