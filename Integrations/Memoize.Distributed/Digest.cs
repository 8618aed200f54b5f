using System.Security.Cryptography;

namespace Memoize.Distributed;

/// <summary>Collects bytes, and hashes them.</summary>
internal static class Digest
{
    public static byte[] Bytes(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    /// <summary>The SHA-256 of what is written, in hexadecimal.</summary>
    public static string Of(Action<BinaryWriter> write) => Convert.ToHexString(SHA256.HashData(Bytes(write)));
}
