using System.Runtime.InteropServices;

namespace Memoize.Collections;

/// <summary>A thread-safe list that does not keep its items alive, at one handle per item.</summary>
internal sealed class WeakList<T>
    where T : class
{
    private readonly object gate = new();
    private GCHandle[] handles = [];
    private int count;

    ~WeakList()
    {
        // Under the lock, because another finalizer can bring the list back into use.
        lock (gate)
        {
            while (count > 0)
            {
                handles[--count].Free();
            }
        }
    }

    public void Add(T item)
    {
        lock (gate)
        {
            if (count == handles.Length)
            {
                RemoveDead();
                Array.Resize(ref handles, count + (count / 2) + 1);
            }

            handles[count] = GCHandle.Alloc(item, GCHandleType.Weak);
            count++;
        }
    }

    public List<T> Snapshot()
    {
        lock (gate)
        {
            RemoveDead();
            return [.. handles.Take(count).Select(handle => handle.Target).OfType<T>()];
        }
    }

    private void RemoveDead()
    {
        var kept = 0;
        for (var index = 0; index < count; index++)
        {
            if (handles[index].Target is null)
            {
                handles[index].Free();
            }
            else
            {
                handles[kept++] = handles[index];
            }
        }

        count = kept;
    }
}
