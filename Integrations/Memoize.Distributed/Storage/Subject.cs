using Memoize.Distributed.Values;

namespace Memoize.Distributed.Storage;

/// <summary>What can be invalidated, and so has a <see cref="Mark"/>.</summary>
internal readonly record struct Subject(SubjectKind Kind, string Name)
{
    /// <summary>Every invalidation also replaces this mark, so that one read shows whether any was missed.</summary>
    public static Subject Anything => new(SubjectKind.Anything, "");

    /// <summary>Retires every result, in place of more invalidations than a process can keep.</summary>
    public static Subject Everything => new(SubjectKind.Everything, "");

    public string Hash
    {
        get
        {
            var (kind, name) = this;
            return Digest.Of(writer =>
            {
                writer.Write((byte)kind);
                writer.WriteText(name);
            });
        }
    }
}

/// <summary>The numbers are part of the stored format.</summary>
internal enum SubjectKind : byte
{
    Anything = 0,
    Call = 1,
    Member = 2,
    Tag = 3,
    Everything = 4,
}
