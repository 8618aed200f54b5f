namespace Memoize.Primitives;

/// <summary>Gives objects small numbers. That of a collected object is given out again.</summary>
internal sealed class WeakNumbers
{
    private volatile WeakReference?[] _byNumber = new WeakReference?[8];
    private int _next;
    private int _taken;

    /// <summary>It takes no lock.</summary>
    public object? this[int number] => _byNumber[number]?.Target;

    public int Add(object item)
    {
        lock (this)
        {
            for (; ; _next++, _taken++)
            {
                if (_next == _byNumber.Length)
                {
                    StartOverOrGrow();
                }

                if (_byNumber[_next] is not { IsAlive: true })
                {
                    _byNumber[_next] = new(item);
                    return _next++;
                }
            }
        }
    }

    // It grows when a round has passed over more numbers than it gave out, so the search takes constant time each.
    private void StartOverOrGrow()
    {
        if (_taken * 2 > _next)
        {
            var grown = _byNumber;
            Array.Resize(ref grown, _next * 2);
            _byNumber = grown;
        }
        else
        {
            _next = 0;
        }

        _taken = 0;
    }
}
