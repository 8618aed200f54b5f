using System.Net;
using System.Numerics;

namespace Memoize.Distributed.Values;

/// <summary>A framework type that is stored through its public members, with every bit that they show.</summary>
internal sealed class LeafCodec(Action<BinaryWriter, object> write, Func<BinaryReader, object> read) : Codec
{
    private static readonly Dictionary<Type, LeafCodec> s_all = new([
        Of((w, v) => w.Write(v), r => r.ReadBoolean()),
        Of((w, v) => w.Write(v), r => r.ReadByte()),
        Of((w, v) => w.Write(v), r => r.ReadSByte()),
        Of((w, v) => w.Write(v), r => r.ReadInt16()),
        Of((w, v) => w.Write(v), r => r.ReadUInt16()),
        Of((w, v) => w.Write(v), r => r.ReadInt32()),
        Of((w, v) => w.Write(v), r => r.ReadUInt32()),
        Of((w, v) => w.Write(v), r => r.ReadInt64()),
        Of((w, v) => w.Write(v), r => r.ReadUInt64()),
        Of((w, v) => w.Write(v), r => r.ReadHalf()),
        Of((w, v) => w.Write(v), r => r.ReadSingle()),
        Of((w, v) => w.Write(v), r => r.ReadDouble()),
        Of((w, v) => w.Write(v), r => r.ReadDecimal()),
        Of((w, v) => w.Write((ushort)v), r => (char)r.ReadUInt16()),
        Of((w, v) => w.WriteText(v), r => r.ReadText()),
        Of((w, v) => w.WriteGuid(v), r => r.ReadGuid()),
        Of((w, v) => w.Write(v.Ticks), r => new TimeSpan(r.ReadInt64())),
        Of((w, v) => w.Write(v.Ticks), r => new TimeOnly(r.ReadInt64())),
        Of((w, v) => w.Write(v.DayNumber), r => DateOnly.FromDayNumber(r.ReadInt32())),
        Of((w, v) => Pair(w, v.Ticks, (long)v.Kind), r => new DateTime(r.ReadInt64(), (DateTimeKind)r.ReadInt64())),
        Of((w, v) => Pair(w, v.Ticks, v.Offset.Ticks), r => new DateTimeOffset(r.ReadInt64(), new(r.ReadInt64()))),
        Of((w, v) => w.WriteBlock(v.ToByteArray()), r => new BigInteger(r.ReadBlock())),
        Of((w, v) => w.WriteText(v.ToString()), r => Version.Parse(r.ReadText())),
        Of((w, v) => w.WriteText(v.ToString()), r => IPAddress.Parse(r.ReadText())),
        Of(WriteUri, r => new Uri(r.ReadText(), r.ReadBoolean() ? UriKind.Absolute : UriKind.Relative)),
    ]);

    public static LeafCodec? Find(Type type) => s_all.GetValueOrDefault(type);

    // IPAddress.Loopback and its kin are of a private class that only forbids changes.
    public override bool StandsFor(Type actual) => actual.DeclaringType == typeof(IPAddress);

    public void Write(BinaryWriter writer, object value) => write(writer, value);

    public override void Write(ValueWriter writer, object value, string member) => write(writer.Bytes, value);

    public override object Read(ValueReader reader) => read(reader.Bytes);

    private static KeyValuePair<Type, LeafCodec> Of<T>(Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
        where T : notnull =>
        new(typeof(T), new LeafCodec((writer, value) => write(writer, (T)value), reader => read(reader)));

    private static void Pair(BinaryWriter writer, long first, long second)
    {
        writer.Write(first);
        writer.Write(second);
    }

    private static void WriteUri(BinaryWriter writer, Uri uri)
    {
        writer.WriteText(uri.OriginalString);
        writer.Write(uri.IsAbsoluteUri);
    }
}
