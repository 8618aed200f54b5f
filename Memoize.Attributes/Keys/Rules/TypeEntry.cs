using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>A run-time type and its rule. Contents name the type by a number, which keeps no assembly loaded.</summary>
internal sealed class TypeEntry(Type type, KeyKind kind, KeyRule rule, bool seesMembers)
{
    public const uint NullId = 0;

    private static int s_lastId;

    // Worked out when an immutable collection first holds the type.
    private StrongBox<bool>? _isFixed;

    public uint Id { get; } = (uint)Interlocked.Increment(ref s_lastId);

    public Type Type => type;

    public KeyKind Kind => kind;

    public KeyRule Rule => rule;

    public bool IsLeaf { get; } = rule.IsLeaf;

    public bool MayUnload { get; } = TypeFacts.MayUnload(type);

    private bool IsFixed => (_isFixed ??= new(Immutability.IsFixed(type, kind, seesMembers))).Value;

    public void Write(KeyWriter writer, object value)
    {
        writer.WriteBits(Id);
        if (writer.Limits.AdmitsOnlyFixed && !IsFixed)
        {
            writer.Limits.Refuse();
        }
        else if (IsLeaf)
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
