namespace Memoize.Distributed.Values;

/// <summary>An array of any rank and bounds.</summary>
internal sealed class ArrayCodec(Type type) : Codec
{
    private readonly Type _item = type.GetElementType()!;

    public override IEnumerable<(string Name, Type Type)> Parts => [("[]", _item)];

    public static void WriteBounds(BinaryWriter writer, Array array)
    {
        for (var dimension = 0; dimension < array.Rank; dimension++)
        {
            writer.Write7BitEncodedInt(array.GetLength(dimension));
            writer.Write7BitEncodedInt(array.GetLowerBound(dimension));
        }
    }

    public override void Write(ValueWriter writer, object value, string member)
    {
        var array = (Array)value;
        WriteBounds(writer.Bytes, array);
        if (Binary.IsPlain(_item))
        {
            writer.Bytes.Write(Binary.BytesOf(array));
            return;
        }

        foreach (var item in array)
        {
            writer.Write(_item, item, member);
        }
    }

    public override object Read(ValueReader reader)
    {
        int[] lengths = new int[type.GetArrayRank()], lowest = new int[lengths.Length];
        for (var dimension = 0; dimension < lengths.Length; dimension++)
        {
            lengths[dimension] = reader.Bytes.Read7BitEncodedInt();
            lowest[dimension] = reader.Bytes.Read7BitEncodedInt();
        }

        var count = reader.Bytes.CheckCount(lengths.Aggregate(1L, (product, length) => checked(product * length)));
        var array = Array.CreateInstance(_item, lengths, lowest);
        if (Binary.IsPlain(_item))
        {
            reader.Bytes.BaseStream.ReadExactly(Binary.BytesOf(array));
            return array;
        }

        var at = (int[])lowest.Clone();
        for (var read = 0; read < count; read++)
        {
            array.SetValue(reader.Read(_item), at);
            for (var last = at.Length - 1; last >= 0 && ++at[last] - lowest[last] == lengths[last]; last--)
            {
                at[last] = lowest[last];
            }
        }

        return array;
    }
}
