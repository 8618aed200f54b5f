using System.Runtime.InteropServices;

namespace Memoize.Primitives;

/// <summary>A thread-safe list that does not keep its items alive, at one handle per item.</summary>
/// <remarks>A dead item's handle serves the next one, which costs a fraction of freeing one and making one.</remarks>
internal sealed class WeakList<T>
    where T : class
{
    private SpinGate _gate;

    // The items, then the spare handles, then unused cells.
    private GCHandle[] _handles = new GCHandle[4];
    private int _count;
    private long _additions;

    ~WeakList()
    {
        // Under the lock, because another finalizer can bring the list back into use.
        _gate.Enter();
        _count = 0;
        FreeFrom(0);
        _gate.Exit();
    }

    /// <summary>How many items it has ever been given.</summary>
    public long Additions => Volatile.Read(ref _additions);

    public void Add(T item)
    {
        _gate.Enter();
        try
        {
            if (_count == _handles.Length)
            {
                MakeRoom();
            }

            ref var handle = ref _handles[_count];
            if (handle.IsAllocated)
            {
                handle.Target = item;
            }
            else
            {
                handle = GCHandle.Alloc(item, GCHandleType.Weak);
            }

            _count++;
            _additions++;
        }
        finally
        {
            _gate.Exit();
        }
    }

    public List<T> Snapshot()
    {
        _gate.Enter();
        try
        {
            SetDeadAside();
            Resize(Math.Min(_handles.Length, (2 * _count) + 4));
            return [.. _handles.Take(_count).Select(handle => handle.Target).OfType<T>()];
        }
        finally
        {
            _gate.Exit();
        }
    }

    // A quarter of the cells is left free, so the additions that fill them pay for the next search.
    private void MakeRoom()
    {
        SetDeadAside();
        Resize(Math.Max(_handles.Length, _count + (_count / 3) + 1));
    }

    private void SetDeadAside()
    {
        var kept = 0;
        for (var index = 0; index < _count; index++)
        {
            if (_handles[index].Target is not null)
            {
                (_handles[kept], _handles[index]) = (_handles[index], _handles[kept]);
                kept++;
            }
        }

        _count = kept;
    }

    private void Resize(int length)
    {
        FreeFrom(length);
        Array.Resize(ref _handles, length);
    }

    private void FreeFrom(int index)
    {
        for (; index < _handles.Length && _handles[index].IsAllocated; index++)
        {
            _handles[index].Free();
        }
    }
}
