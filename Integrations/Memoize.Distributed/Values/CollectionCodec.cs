using System.Collections.Immutable;

namespace Memoize.Distributed.Values;

/// <summary>A framework collection, stored as its comparer and its items in order.</summary>
/// <param name="build">Makes the collection from its items, and its comparer or null.</param>
/// <param name="standsFor">Which other types are stored as this one.</param>
internal sealed class CollectionCodec<T>(Func<T[], object?, object> build, Func<Type, bool>? standsFor = null) : Codec
{
    private const byte DefaultImmutableArray = byte.MaxValue;

    private readonly ArrayCodec _items = new(typeof(T[]));

    public override IEnumerable<(string Name, Type Type)> Parts => _items.Parts;

    public override bool StandsFor(Type actual) => standsFor?.Invoke(actual) ?? false;

    public override void Write(ValueWriter writer, object value, string member)
    {
        if (value is ImmutableArray<T> { IsDefault: true })
        {
            writer.Bytes.Write(DefaultImmutableArray);
            return;
        }

        writer.Bytes.Write(Comparers.NumberOf(value, member));
        T[] items = value switch
        {
            Memory<T> memory => memory.ToArray(),
            ReadOnlyMemory<T> memory => memory.ToArray(),
            _ => [.. (IEnumerable<T>)value],
        };
        _items.Write(writer, items, member);
    }

    public override object Read(ValueReader reader)
    {
        var comparer = reader.Bytes.ReadByte();
        return comparer == DefaultImmutableArray
            ? default(ImmutableArray<T>)
            : build((T[])_items.Read(reader), Comparers.At(comparer));
    }
}
