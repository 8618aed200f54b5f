using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Makes the rule for each type's <see cref="KeyKind"/>, and remembers it for as long as the type is loaded. Making a
/// rule never asks for another one: members and items find theirs when first written, so recursive types need no care.
/// </summary>
/// <param name="seesMembers">Whether reflection shows all of a type's members, and code can call them.</param>
internal abstract class RuleBook(bool seesMembers)
{
    public static readonly RuleBook Current =
#if NET
        !RuntimeFeature.IsDynamicCodeSupported ? new BoxedRuleBook() :
#endif
        new CompiledRuleBook();

    private readonly ConditionalWeakTable<Type, TypeEntry> _entries = Unloading.WeakTable<Type, TypeEntry>();

    public static KeyRule NotAKey { get; } = new RefusingRule(RefusalCause.Unreadable);

    /// <summary>Uri.Equals ignores the fragment and the user, and "/a" may be a file or a relative path.</summary>
    public static void WriteUri(KeyWriter writer, Uri uri)
    {
        writer.WriteBits(uri.IsAbsoluteUri);
        StringRule.Instance.Write(writer, uri.OriginalString);
    }

    /// <summary>Makes the rule of a variable declared as <typeparamref name="T"/>.</summary>
    public KeyRule<T> ForVariable<T>() =>
        !typeof(T).IsValueType ? new VariableRule<T>(this)
        : TypeFacts.IsBits(typeof(T)) ? new BitsRule<T>()
        : ForStruct<T>();

    public TypeEntry EntryOf(object value) => _entries.TryGetValue(value.GetType(), out var entry) ? entry : Add(value);

    protected abstract KeyRule<T> ForStruct<T>();

    /// <summary>Makes the rule of a kind that the books read in different ways.</summary>
    protected abstract KeyRule Create(KeyKind kind, RuntimeKeyType type);

    private static void WriteMoment(KeyWriter writer, DateTimeOffset moment)
    {
        writer.WriteBits(moment.Ticks);
        writer.WriteBits(moment.Offset);
    }

    private TypeEntry Add(object sample) => _entries.GetValue(sample.GetType(), type =>
    {
        var described = new RuntimeKeyType(type, sample, seesMembers);
        KeyKind kind;
        try
        {
            kind = KeyTable.KindOf(described);
        }
        catch (NotSupportedException)
        {
            // The metadata of Equals is gone, and with it the only way to tell which rule applies.
            return new TypeEntry(type, KeyKind.OwnEquals, NotAKey, seesMembers);
        }

        return new TypeEntry(type, kind, RuleFor(kind, described), seesMembers);
    });

    private KeyRule RuleFor(KeyKind kind, RuntimeKeyType type) => kind switch
    {
        KeyKind.String => StringRule.Instance,
        KeyKind.Reference => ReferenceRule.Instance,
        KeyKind.DateTimeOffset => new ContentRule<DateTimeOffset>(WriteMoment),
        KeyKind.Token => new ContentRule<CancellationToken>(static (_, _) => { }),
        KeyKind.Uri when type.Name == "System.Uri" => new ContentRule<Uri>(WriteUri),
        KeyKind.Array when TypeFacts.IsPointer(type.Type.GetElementType()!) => NotAKey,
        KeyKind.Sequence or KeyKind.ImmutableCollection when !Sequences.IsCollection(type.Type) =>
            Sequences.IsMadeByItsFields(type.Type)
                ? Create(KeyKind.ValueKey, type)
                : new RefusingRule(RefusalCause.Lazy),
        _ => Create(kind, type),
    };
}
