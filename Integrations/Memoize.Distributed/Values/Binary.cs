using System.Runtime.InteropServices;
using System.Text;

namespace Memoize.Distributed.Values;

/// <summary>Reads and writes what <see cref="BinaryWriter"/> has no lossless form for.</summary>
internal static class Binary
{
    /// <summary>UTF-8 would turn all lone surrogates into one character, so text beyond ASCII stays UTF-16.</summary>
    public static void WriteText(this BinaryWriter writer, string text)
    {
        var isAscii = Ascii.IsValid(text);
        writer.Write(isAscii);
        writer.WriteBlock(isAscii ? Encoding.ASCII.GetBytes(text) : MemoryMarshal.AsBytes(text.AsSpan()));
    }

    public static string ReadText(this BinaryReader reader) => reader.ReadBoolean()
        ? Encoding.ASCII.GetString(reader.ReadBlock())
        : new string(MemoryMarshal.Cast<byte, char>(reader.ReadBlock()));

    public static void WriteBlock(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.ReadCount());

    /// <summary>A number of items that take a byte or more each, so that bad data cannot ask for much memory.</summary>
    public static int ReadCount(this BinaryReader reader) => reader.CheckCount(reader.Read7BitEncodedInt());

    public static int CheckCount(this BinaryReader reader, long count) =>
        count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? (int)count
            : throw new InvalidDataException("A count exceeds the data.");

    public static void WriteGuid(this BinaryWriter writer, Guid value) => writer.Write(value.ToByteArray());

    public static Guid ReadGuid(this BinaryReader reader) => new(reader.ReadBytes(16));

    /// <summary>Whether an array of this type is nothing but its bytes.</summary>
    public static bool IsPlain(Type type) => type.IsPrimitive && type != typeof(nint) && type != typeof(nuint);

    public static Span<byte> BytesOf(Array plain) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(plain), Buffer.ByteLength(plain));
}
