using System.Runtime.CompilerServices;

namespace Memoize.Distributed.Values;

/// <summary>Rebuilds what <see cref="ValueWriter"/> stored. It creates only the declared types.</summary>
internal sealed class ValueReader(BinaryReader bytes)
{
    private readonly List<object> _objects = [];

    public BinaryReader Bytes => bytes;

    public static object? FromBytes(Type declared, byte[] data)
    {
        using var bytes = new BinaryReader(new MemoryStream(data));
        var value = new ValueReader(bytes).Read(declared);
        return bytes.BaseStream.Position == data.Length ? value : throw new InvalidDataException("Data is left over.");
    }

    public object? Read(Type declared)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var inner = Nullable.GetUnderlyingType(declared);
        if (declared.IsValueType && inner is null)
        {
            return Codecs.For(declared).Read(this);
        }

        var value = bytes.Read7BitEncodedInt() switch
        {
            ValueWriter.Null => null,
            ValueWriter.Fresh => inner is null ? Keep(Codecs.For(declared).Read(this)) : Codecs.For(inner).Read(this),
            var repeat => _objects[repeat - ValueWriter.FirstRepeat],
        };
        return value is null || declared.IsInstanceOfType(value)
            ? value
            : throw new InvalidDataException($"The data is not that of a {TypeNames.Display(declared)}.");
    }

    private object Keep(object value)
    {
        _objects.Add(value);
        return value;
    }
}
