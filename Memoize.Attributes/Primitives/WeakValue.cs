using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>A result that lives only as long as all of its weak keys do, even if it refers to them.</summary>
internal sealed class WeakValue
{
    private readonly WeakReference<Cell> _cell;

    public WeakValue(Cell cell) => _cell = new(cell);

    public bool IsAlive => _cell.TryGetTarget(out _);

    public bool TryGet<TValue>(out TValue value)
    {
        var isAlive = _cell.TryGetTarget(out var target);
        value = isAlive ? Unsafe.As<Cell<TValue>>(target)!.Value : default!;
        return isAlive;
    }

    public void Release()
    {
        if (_cell.TryGetTarget(out var target))
        {
            target.Store.Remove(target);
        }
    }

    internal abstract class Cell(WeakValueStore store)
    {
        public WeakValueStore Store => store;
    }

    internal sealed class Cell<TValue>(WeakValueStore store, TValue value) : Cell(store)
    {
        public TValue Value => value;
    }
}
