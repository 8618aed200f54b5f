namespace Memoize.Keys;

/// <summary>A run-time type and its rule. Contents name the type by a number, which keeps no assembly loaded.</summary>
internal sealed class TypeEntry(Type type, KeyRule rule)
{
    public const uint NullId = 0;

    private static int s_lastId;

    public uint Id { get; } = (uint)Interlocked.Increment(ref s_lastId);

    public Type Type => type;

    public KeyRule Rule => rule;

    public bool IsLeaf { get; } = rule.IsLeaf;

    public bool MayUnload { get; } = TypeFacts.MayUnload(type);

    public void Write(KeyWriter writer, object value)
    {
        writer.WriteBits(Id);
        if (IsLeaf)
        {
            rule.WriteBoxed(writer, value);
        }
        else if (writer.Limits.EnterObject(value))
        {
            rule.WriteBoxed(writer, value);
            writer.Limits.LeaveObject();
        }
    }
}
