using System.Runtime.CompilerServices;

namespace Memoize.Tables;

/// <summary>
/// The only strong holder of weakly keyed results. Stores nest, one level per weak key, so that the death of any of
/// the keys frees the result. Its lock is innermost: nothing else is taken under it.
/// </summary>
internal sealed class WeakValueStore
{
    private readonly HashSet<WeakValue.Cell> _cells = [];
    private ConditionalWeakTable<object, WeakValueStore>? _byKey;

    public WeakValue Add<TValue>(List<object> weakKeys, TValue value)
    {
        var store = this;
        foreach (var key in weakKeys)
        {
            store = LazyInitializer.EnsureInitialized(ref store._byKey, () => new())!.GetValue(key, _ => new());
        }

        var cell = new WeakValue.Cell<TValue>(store, value);
        lock (store._cells)
        {
            store._cells.Add(cell);
        }

        return new WeakValue(cell);
    }

    public void Remove(WeakValue.Cell cell)
    {
        lock (_cells)
        {
            _cells.Remove(cell);
        }
    }
}
