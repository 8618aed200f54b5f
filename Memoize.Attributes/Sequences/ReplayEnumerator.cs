using System.Collections;
using System.Diagnostics;

namespace Memoize.Sequences;

/// <summary>One pass over a shared sequence. It is written out, because an iterator's frame cannot be hidden.</summary>
[StackTraceHidden]
internal sealed class ReplayEnumerator<T>(ReplaySequence<T> sequence, CancellationToken token) : IEnumerator<T>
{
    private Interest? _interest;
    private IEnumerator<T>? _alone;
    private bool _isDisposed;

    /// <summary>The position in the log, and after that the number of items still to skip.</summary>
    private int _index;

    public T Current { get; private set; } = default!;

    object? IEnumerator.Current => Current;

    public bool MoveNext()
    {
        var hasMoved = false;
        try
        {
            hasMoved = !_isDisposed && (_alone is null ? MoveShared() : MoveAlone(_alone));
            return hasMoved;
        }
        finally
        {
            if (!hasMoved)
            {
                Dispose();
            }
        }
    }

    public void Reset() => throw new NotSupportedException("Enumerate the sequence again instead.");

    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            _interest?.Dispose();
            _alone?.Dispose();
        }
    }

    private bool MoveShared()
    {
        if (_index == 0)
        {
            _interest = sequence.Open(token);
        }

        var turn = sequence.Next(_index, out var item, token);
        if (turn == Turn.GoAlone)
        {
            sequence.ThrowIfStopped(token);
            _alone = sequence.Source.GetEnumerator();
            return MoveAlone(_alone);
        }

        Current = item;
        _index++;
        return turn == Turn.Item;
    }

    private bool MoveAlone(IEnumerator<T> source)
    {
        while (true)
        {
            var hasMoved = source.MoveNext();
            sequence.ThrowIfStopped(token);
            if (!hasMoved || _index == 0)
            {
                Current = hasMoved ? source.Current : default!;
                return hasMoved;
            }

            _index--;
        }
    }
}
