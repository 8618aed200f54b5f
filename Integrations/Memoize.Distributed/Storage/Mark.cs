using System.Security.Cryptography;

namespace Memoize.Distributed.Storage;

/// <summary>The latest invalidation of a call, a member or a tag. The default value means none.</summary>
/// <remarks>
/// An entry names the marks that it was computed under, and marks are only compared for equality. So a result that is
/// written after its invalidation is never served, whatever the machines' clocks say.
/// </remarks>
/// <param name="Id">Drawn at random for each invalidation.</param>
/// <param name="MadeAt">When it was made, in UTC ticks.</param>
internal readonly record struct Mark(Guid Id, long MadeAt)
{
    /// <summary>Damaged bytes count as one more invalidation, long ago.</summary>
    public static Mark Parse(byte[]? data) => data switch
    {
        null => default,
        [StoredEntry.Version, ..] and { Length: 25 } => new(new Guid(data[1..17]), BitConverter.ToInt64(data, 17)),
        _ => new(new Guid(SHA256.HashData(data)[..16]), 0),
    };

    /// <summary>One id that changes when either mark does. It is this mark's own while there is no other.</summary>
    public Guid IdWith(Mark other) =>
        new([.. Id.ToByteArray().Zip(other.Id.ToByteArray(), (mine, theirs) => (byte)(mine ^ theirs))]);

    public byte[] ToBytes() => [StoredEntry.Version, .. Id.ToByteArray(), .. BitConverter.GetBytes(MadeAt)];
}
