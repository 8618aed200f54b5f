using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>
/// Owns the entries of a capturing function for one set of captured variables, which may live in a struct.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemoClosure
{
    private object? _caches;

    private MemoClosure()
    {
    }

    /// <summary>Stands in for an instance's woven field.</summary>
    public object? Caches => _caches;

    /// <summary>The first release's name for <see cref="Caches"/>.</summary>
    public object? Tables => _caches;

    /// <summary>The owner kept in a closure's woven field, made on first use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemoClosure Of(ref object? field) => Unsafe.As<MemoClosure>(field ?? Create(ref field));

    internal object? Exchange(object value, object? expected) =>
        Interlocked.CompareExchange(ref _caches, value, expected);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object Create(ref object? field)
    {
        var created = new MemoClosure();
        return Interlocked.CompareExchange(ref field, created, null) ?? created;
    }
}
