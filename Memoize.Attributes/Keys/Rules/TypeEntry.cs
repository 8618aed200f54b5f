using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>A run-time type and its rule. Contents name the type by a number, which keeps no assembly loaded.</summary>
internal sealed class TypeEntry(Type type, KeyKind kind, KeyRule rule, bool seesMembers)
{
    public const uint NullId = 0;

    private static int s_lastId;

    // Worked out when an immutable collection first holds the type.
    private StrongBox<bool>? _isFixed;
    private KeyRule? _fields;
    private RecordShape? _shape;

    public uint Id { get; } = (uint)Interlocked.Increment(ref s_lastId);

    public Type Type => type;

    public KeyKind Kind => kind;

    public KeyRule Rule => rule;

    public bool IsLeaf { get; } = rule.IsLeaf;

    public bool MayUnload { get; } = TypeFacts.MayUnload(type);

    /// <summary>Null unless the type is made of members that can be seen.</summary>
    public RecordShape? Shape =>
        seesMembers && kind is KeyKind.Record or KeyKind.Tuple or KeyKind.Pair or KeyKind.Fields
            ? _shape ??= new RecordShape(type, kind)
            : null;

    /// <summary>Whether it counts by its fields inside a <c>[ValueKey]</c>.</summary>
    public bool IsData { get; } = kind == KeyKind.Reference && CanBeData(type);

    private bool IsFramework { get; } = TypeFacts.IsFramework(type);

    private KeyRule Fields => _fields ??= new RuleBuilder(type).AddFields(TypeFacts.Lineage(type)).Build();

    private bool IsFixed => (_isFixed ??= new(Immutability.IsFixed(type, kind, seesMembers))).Value;

    /// <summary>A sentinel or a resource is nothing but its identity.</summary>
    public static bool CanBeData(Type type) => type != typeof(object) && !typeof(IDisposable).IsAssignableFrom(type);

    public void Write(KeyWriter writer, object value)
    {
        writer.WriteBits(Id);
        if (writer.Limits.AdmitsOnlyFixed && !IsFixed)
        {
            writer.Limits.Refuse();
        }
        else if (IsData && writer.Limits.ReadsClasses)
        {
            Enter(writer, value, Fields);
        }
        else if (IsLeaf)
        {
            rule.WriteBoxed(writer, value);
        }
        else
        {
            Enter(writer, value, rule);
        }
    }

    /// <summary>Writes the argument of a <c>[ValueKey]</c> parameter, whose own <c>Equals</c> does not count.</summary>
    public void WriteByValue(KeyWriter writer, object value)
    {
        if (IsData || (kind is KeyKind.Reference or KeyKind.OwnEquals && !IsFramework))
        {
            writer.WriteBits(Id);
            Enter(writer, value, Fields);
        }
        else
        {
            Write(writer, value);
        }
    }

    private static void Enter(KeyWriter writer, object value, KeyRule content)
    {
        if (writer.Limits.EnterObject(value))
        {
            content.WriteBoxed(writer, value);
            writer.Limits.LeaveObject();
        }
    }
}
