namespace Memoize.Keys;

/// <summary>The rule of a record's members that are declared as <typeparamref name="T"/>.</summary>
internal sealed class MemberRule<T> : KeyRule<T>
{
    private static KeyRule<T>? s_rule;

    private readonly EqualsRule<T> _equals = new();

    private enum Form : byte
    {
        Null,
        ByEquals,
        ByContent,
    }

    public static KeyRule<T> Rule => s_rule ?? Interlocked.CompareExchange(ref s_rule, Create(), null) ?? s_rule;

    public override void Write(KeyWriter writer, T value)
    {
        if ((object?)value is not { } member)
        {
            writer.WriteBits(Form.Null);
            return;
        }

        var entry = RuleBook.Current.EntryOf(member);
        var isByContent = (writer.Limits.ReadsClasses && (entry.IsData || entry.Shape is not null))
            || !RecordShape.IsPlain(member, entry);
        writer.WriteBits(isByContent ? Form.ByContent : Form.ByEquals);
        if (isByContent)
        {
            entry.Write(writer, member);
        }
        else
        {
            _equals.Write(writer, value);
        }
    }

    private static KeyRule<T> Create()
    {
        var type = typeof(T);
        if (type == typeof(string) || KeyTable.EqualsComparesBits(new RuntimeKeyType(type)))
        {
            return DeclaredRule<T>.Rule;
        }

        if (!type.IsValueType)
        {
            return new MemberRule<T>();
        }

        var rule = new RuleBuilder(type);
        return RecordShape.IsFlat(type) ? new EqualsRule<T>()
            : Nullable.GetUnderlyingType(type) is { } inner
                ? (KeyRule<T>)rule.Add(nameof(Writers.OptionalMember), inner).Build()
            : KeyTable.IsTuple(TypeFacts.NameOf(type))
                ? (KeyRule<T>)rule.AddFields([type], nameof(Writers.Member)).Build()
            : DeclaredRule<T>.Rule;
    }
}
