using Memoize.Distributed.Values;

namespace Memoize.Distributed.Storage;

/// <summary>The news of an invalidation, which travels on the backplane in place of a cache key.</summary>
/// <param name="Subject">What was invalidated.</param>
/// <param name="Id">The id of its new mark.</param>
/// <param name="Previous">The id of the invalidation before it, of any subject.</param>
internal sealed record Notice(Subject Subject, Guid Id, Guid Previous)
{
    /// <summary>Null if the text is damaged. The invalidation then counts as missed.</summary>
    public static Notice? Parse(string text)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(text)));
            return new(new((SubjectKind)reader.ReadByte(), reader.ReadText()), reader.ReadGuid(), reader.ReadGuid());
        }
        catch (Exception error)
            when (error is FormatException or IOException or InvalidDataException or ArgumentException)
        {
            return null;
        }
    }

    public string ToText() => Convert.ToBase64String(Digest.Bytes(writer =>
    {
        writer.Write((byte)Subject.Kind);
        writer.WriteText(Subject.Name);
        writer.WriteGuid(Id);
        writer.WriteGuid(Previous);
    }));
}
