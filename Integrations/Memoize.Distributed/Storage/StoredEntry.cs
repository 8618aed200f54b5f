using System.Security.Cryptography;
using System.Text;
using Memoize.Distributed.Values;

namespace Memoize.Distributed.Storage;

/// <summary>A result in the shared level. It counts only while all its marks are still the current ones.</summary>
/// <remarks>
/// It is stored as the format's version, a checksum of its key and the rest, and then these members in order. Other
/// releases read and write the same bytes, so any change to them, or to a codec, needs a new version.
/// </remarks>
/// <param name="WrittenAt">When it was computed, in UTC ticks.</param>
/// <param name="Lifetime">For how many ticks it may be served, or zero.</param>
/// <param name="IsOwnLifetime">Whether that came from <c>Memo.ExpireIn</c>, and so replaces the member's.</param>
/// <param name="CallMark">The mark of its call before the body ran.</param>
/// <param name="MemberMark">The mark of its member, joined with that of everything, before the body ran.</param>
/// <param name="Tags">Its tags, and their marks.</param>
/// <param name="Value">The result.</param>
internal sealed record StoredEntry(
    long WrittenAt,
    long Lifetime,
    bool IsOwnLifetime,
    Guid CallMark,
    Guid MemberMark,
    (string Name, Guid Mark)[] Tags,
    byte[] Value)
{
    public const byte Version = 1;

    private const int ChecksumLength = 16;

    public static StoredEntry Parse(string key, byte[] data)
    {
        const int Start = 1 + ChecksumLength;
        if (data is not [Version, ..])
        {
            throw new InvalidDataException($"It is not in version {Version} of the format.");
        }

        if (data.Length < Start || !data.AsSpan(1, ChecksumLength).SequenceEqual(Checksum(key, data.AsSpan(Start))))
        {
            throw new InvalidDataException("Its checksum does not match.");
        }

        using var reader = new BinaryReader(new MemoryStream(data, Start, data.Length - Start));
        return new(
            reader.ReadInt64(),
            reader.ReadInt64(),
            reader.ReadBoolean(),
            reader.ReadGuid(),
            reader.ReadGuid(),
            [.. Enumerable.Range(0, reader.ReadCount()).Select(_ => (reader.ReadText(), reader.ReadGuid()))],
            reader.ReadBlock());
    }

    public byte[] ToBytes(string key)
    {
        var content = Digest.Bytes(writer =>
        {
            writer.Write(WrittenAt);
            writer.Write(Lifetime);
            writer.Write(IsOwnLifetime);
            writer.WriteGuid(CallMark);
            writer.WriteGuid(MemberMark);
            writer.Write7BitEncodedInt(Tags.Length);
            foreach (var (name, mark) in Tags)
            {
                writer.WriteText(name);
                writer.WriteGuid(mark);
            }

            writer.WriteBlock(Value);
        });
        return [Version, .. Checksum(key, content), .. content];
    }

    private static byte[] Checksum(string key, ReadOnlySpan<byte> content)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.ASCII.GetBytes(key));
        hash.AppendData(content);
        return hash.GetHashAndReset()[..ChecksumLength];
    }
}
