using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// The only strong holder of weakly keyed results. Stores nest, one level per weak key, so that the death of any of
/// the keys frees the result. Its lock is taken under a cache's, so it is one that no interrupt can break.
/// </summary>
internal sealed class WeakValueStore
{
    private readonly HashSet<WeakValue.Cell> _cells = [];
    private ConditionalWeakTable<object, WeakValueStore>? _byKey;
    private SpinGate _gate;

    public WeakValue Add<TValue>(List<object> weakKeys, TValue value)
    {
        var store = this;
        foreach (var key in weakKeys)
        {
            store = LazyInitializer.EnsureInitialized(ref store._byKey, () => new())!.GetValue(key, _ => new());
        }

        var cell = new WeakValue.Cell<TValue>(store, value);
        store._gate.Enter();
        try
        {
            store._cells.Add(cell);
        }
        finally
        {
            store._gate.Exit();
        }

        return new WeakValue(cell);
    }

    public void Remove(WeakValue.Cell cell)
    {
        _gate.Enter();
        _cells.Remove(cell);
        _gate.Exit();
    }
}
