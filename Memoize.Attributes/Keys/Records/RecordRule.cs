namespace Memoize.Keys;

/// <summary>
/// Compares a record member by member. One that is plain, or that the rules cannot key, is left to its <c>Equals</c>.
/// </summary>
/// <param name="members">The rule that writes its members.</param>
internal sealed class RecordRule<T>(KeyRule<T> members) : KeyRule<T>
{
    private readonly EqualsRule<T> _equals = new();
    private TypeEntry? _entry;

    public override void Write(KeyWriter writer, T value)
    {
        var isByValue = writer.Limits.ReadsClasses;
        var isPlain = !isByValue && IsPlain(value);
        writer.WriteBits(isPlain);
        if (isPlain)
        {
            _equals.Write(writer, value);
        }
        else if (isByValue)
        {
            members.Write(writer, value);
        }
        else
        {
            WriteOrFallBack(writer, value);
        }
    }

    public override bool TryCode(T value, out uint code)
    {
        code = 0;
        return IsPlain(value) && _equals.TryCode(value, out code);
    }

    public override bool LeavesMatch(T leaf, T kept) => _equals.LeavesMatch(leaf, kept);

    private TypeEntry EntryOf(T value) => _entry ??= RuleBook.Current.EntryOf(value!);

    private bool IsPlain(T value) => !typeof(T).IsValueType && RecordShape.IsPlain(value!, EntryOf(value));

    private void WriteOrFallBack(KeyWriter writer, T value)
    {
        if (writer.TryWrite(members, value))
        {
            return;
        }

        // The members begin with the opposite mark.
        writer.WriteBits(false);
        if (RecordShape.IsFinite(value!, EntryOf(value)))
        {
            _equals.Write(writer, value);
        }
        else
        {
            writer.Limits.Refuse(RefusalCause.Cyclic);
        }
    }
}
