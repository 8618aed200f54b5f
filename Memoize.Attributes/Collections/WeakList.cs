using System.Runtime.InteropServices;

namespace Memoize.Collections;

/// <summary>A thread-safe list that does not keep its items alive, at one handle per item.</summary>
internal sealed class WeakList<T>
    where T : class
{
    private readonly object _gate = new();
    private GCHandle[] _handles = [];
    private int _count;

    ~WeakList()
    {
        // Under the lock, because another finalizer can bring the list back into use.
        lock (_gate)
        {
            while (_count > 0)
            {
                _handles[--_count].Free();
            }
        }
    }

    public void Add(T item)
    {
        lock (_gate)
        {
            if (_count == _handles.Length)
            {
                RemoveDead();
                Array.Resize(ref _handles, _count + (_count / 2) + 1);
            }

            _handles[_count] = GCHandle.Alloc(item, GCHandleType.Weak);
            _count++;
        }
    }

    public List<T> Snapshot()
    {
        lock (_gate)
        {
            RemoveDead();
            return [.. _handles.Take(_count).Select(handle => handle.Target).OfType<T>()];
        }
    }

    private void RemoveDead()
    {
        var kept = 0;
        for (var index = 0; index < _count; index++)
        {
            if (_handles[index].Target is null)
            {
                _handles[index].Free();
            }
            else
            {
                _handles[kept++] = _handles[index];
            }
        }

        _count = kept;
    }
}
