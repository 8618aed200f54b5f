using System.Runtime.CompilerServices;

namespace Memoize.Distributed.Values;

/// <summary>Stores a result whole, or refuses it. No type is written: the reader follows the declared ones.</summary>
internal sealed class ValueWriter(BinaryWriter bytes)
{
    public const int Null = 0;
    public const int Fresh = 1;
    public const int FirstRepeat = 2;

    private const int MostBytes = 256 << 20;
    private const int Unfinished = -1;

    private readonly Dictionary<Type, Dictionary<object, int>> _written = [];
    private int _objects;

    public BinaryWriter Bytes => bytes;

    public static byte[] ToBytes(Type declared, object? value) =>
        Digest.Bytes(bytes => new ValueWriter(bytes).Write(declared, value, "The result"));

    public void Write(Type declared, object? value, string member)
    {
        if (value is null)
        {
            bytes.Write7BitEncodedInt(Null);
        }
        else if (Nullable.GetUnderlyingType(declared) is { } inner)
        {
            bytes.Write7BitEncodedInt(Fresh);
            WriteContent(inner, value, member);
        }
        else if (declared.IsValueType)
        {
            WriteContent(declared, value, member);
        }
        else
        {
            WriteObject(declared, value, member);
        }
    }

    // An object that is met again is written as its number, so that a shared part stays shared, and small.
    private void WriteObject(Type declared, object value, string member)
    {
        if (!_written.TryGetValue(declared, out var numbers))
        {
            _written[declared] = numbers = new(ReferenceEqualityComparer.Instance);
        }

        if (numbers.TryAdd(value, Unfinished))
        {
            bytes.Write7BitEncodedInt(Fresh);
            WriteContent(declared, value, member);
            numbers[value] = _objects++;
        }
        else
        {
            bytes.Write7BitEncodedInt(numbers[value] is not Unfinished and var number
                ? FirstRepeat + number
                : throw new NotShareableException(member, value.GetType(), "contains itself"));
        }
    }

    private void WriteContent(Type declared, object value, string member)
    {
        var (codec, actual) = (Codecs.For(declared), value.GetType());
        if (actual != declared && !codec.StandsFor(actual))
        {
            throw new NotShareableException(
                member, actual, $"would not come back whole as the declared {TypeNames.Display(declared)}");
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new NotShareableException(member, actual, "is nested too deeply");
        }

        codec.Write(this, value, member);
        if (bytes.BaseStream.Length > MostBytes)
        {
            throw new NotShareableException(member, actual, $"takes the result past {MostBytes >> 20} MB");
        }
    }
}
