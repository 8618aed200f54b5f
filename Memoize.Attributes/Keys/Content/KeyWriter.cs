using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>
/// The content of a probe, in reused buffers. A writer leaves its thread's pool while it is in use, so user code that
/// calls a memoized method meanwhile gets another one, and a writer that an exception interrupts is only garbage.
/// </summary>
internal sealed class KeyWriter : KeyContent
{
    private const int MostSpares = 32;

    private static readonly WeakInternSet<StoredContent> Stored = new();

    [ThreadStatic]
    private static KeyWriter? t_spare;

    private Scratch<byte> _bytes;
    private Scratch<LeafColumn> _columns;
    private WalkLimits _limits;
    private KeyWriter? _nextSpare;

    // The length of the pool's list from this writer on; zero while the writer is in use.
    private int _spares;

    public ref WalkLimits Limits => ref _limits;

    protected override ReadOnlySpan<byte> Bytes => _bytes.Items;

    protected override ReadOnlySpan<LeafColumn> Columns => _columns.Items;

    public static KeyWriter Rent()
    {
        if (t_spare is not { } writer)
        {
            return new KeyWriter();
        }

        t_spare = writer._nextSpare;
        writer._nextSpare = null;
        writer._spares = 0;
        return writer;
    }

    /// <summary>A writer that refuses every object whose key could change.</summary>
    public static KeyWriter RentForFixed()
    {
        var writer = Rent();
        writer._limits.AdmitsOnlyFixed = true;
        return writer;
    }

    /// <summary>Returns the probe that has been written, or <see cref="KeyContent.NotAKey"/>.</summary>
    /// <param name="argument">The type to blame for a refusal, if that leaves a call uncached.</param>
    public KeyContent Finish(Type? argument = null)
    {
        if (_limits.IsExceeded)
        {
            if (argument is not null)
            {
                new Refusal(_limits.Cause, argument).Record();
            }

            Release();
            return NotAKey;
        }

        Digest = ByteHash.Of(_bytes.Items);
        return this;
    }

    /// <summary>
    /// Writes a value; or nothing, and returns false, if it is refused. Inside another try a refusal is that one's, so
    /// that the walk gives up on a graph at its first cycle. So it is in a walk that admits only fixed values.
    /// </summary>
    public bool TryWrite<T>(KeyRule<T> rule, T value)
    {
        if (_limits.IsTrying || _limits.IsExceeded || _limits.AdmitsOnlyFixed)
        {
            rule.Write(this, value);
            return true;
        }

        var (position, bytes, columns) = (_limits.Position, _bytes.Count, _columns.Count);
        foreach (var column in Columns)
        {
            column.Mark();
        }

        _limits.IsTrying = true;
        rule.Write(this, value);
        _limits.IsTrying = false;
        if (!_limits.IsExceeded)
        {
            return true;
        }

        for (var index = 0; index < _columns.Count; index++)
        {
            (index < columns ? Columns[index].GoBack : (Action)Columns[index].Release)();
        }

        _columns.Truncate(columns);
        _bytes.Truncate(bytes);
        _limits.GoBackTo(position);
        return false;
    }

    /// <summary>Writes a value that holds no references.</summary>
    public void WriteBits<T>(T value)
    {
        if (_limits.Spend(Unsafe.SizeOf<T>()))
        {
            Unsafe.WriteUnaligned(ref _bytes.Append(Unsafe.SizeOf<T>()), value);
        }
    }

    /// <summary>Writes values that hold no references, without their count.</summary>
    public void WriteBlock<T>(ReadOnlySpan<T> values) => WriteBytes(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), (long)values.Length * Unsafe.SizeOf<T>());

    public void WriteBytes(ref byte first, long length)
    {
        if (length != 0 && _limits.Spend(length))
        {
            Unsafe.CopyBlockUnaligned(ref _bytes.Append((int)length), ref first, (uint)length);
        }
    }

    public void WriteLeaf<T>(KeyRule<T> rule, T value, uint code)
    {
        // The code is compared with the bytes, so a stored leaf that was changed later matches nothing new.
        WriteBits(code);
        if (_limits.Spend(Unsafe.SizeOf<T>()))
        {
            ColumnOf(rule).Add(value);
        }
    }

    public override KeyContent Keep()
    {
        var stored = Stored.GetOrAdd(
            Digest, this, static (stored, probe) => probe.Matches(stored), static probe => probe.Copy());
        Release();
        return stored;
    }

    public override void Release()
    {
        if (_spares != 0)
        {
            return;
        }

        foreach (var column in _columns.Items)
        {
            column.Release();
        }

        _bytes.Reset();
        _columns.Reset();
        _limits.Reset();
        var next = t_spare;
        _spares = (next?._spares ?? 0) + 1;
        if (_spares <= MostSpares)
        {
            _nextSpare = next;
            t_spare = this;
        }
    }

    private LeafColumn<T> ColumnOf<T>(KeyRule<T> rule)
    {
        foreach (var column in _columns.Items)
        {
            if (column.Rule == rule)
            {
                return (LeafColumn<T>)column;
            }
        }

        var added = LeafColumn<T>.Rent(rule);
        _columns.Append(1) = added;
        return added;
    }

    private StoredContent Copy()
    {
        var columns = Columns.ToArray();
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = columns[i].Copy();
        }

        return new StoredContent(Bytes.ToArray(), columns, Digest);
    }
}
