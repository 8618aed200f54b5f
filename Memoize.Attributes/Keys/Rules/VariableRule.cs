namespace Memoize.Keys;

/// <summary>The rule of a variable that may be null or of a derived type: the type, then its rule.</summary>
internal sealed class VariableRule<T>(RuleBook book) : KeyRule<T>
{
    // Most variables only ever hold one type. Set once, so that threads with different types don't fight over it.
    private TypeEntry? _usual;

    public override void Write(KeyWriter writer, T value)
    {
        if ((object?)value is { } boxed)
        {
            EntryOf(boxed).Write(writer, boxed);
        }
        else
        {
            writer.WriteBits(TypeEntry.NullId);
        }
    }

    public override KeyContent? Probe(T value, out uint code)
    {
        code = 0;
        if ((object?)value is not { } boxed)
        {
            return null;
        }

        var entry = EntryOf(boxed);
        if (entry.Rule.TryBoxedCode(boxed, out code))
        {
            code += entry.Id;
            return null;
        }

        var writer = KeyWriter.Rent();
        entry.Write(writer, boxed);
        return writer.Finish(entry.Type);
    }

    public override bool LeavesMatch(T leaf, T kept)
    {
        object? left = leaf, right = kept;
        return left == right
            || (left is not null && right is not null && left.GetType() == right.GetType()
                && EntryOf(left).Rule.BoxedLeavesMatch(left, right));
    }

    private TypeEntry EntryOf(object value)
    {
        var usual = _usual;
        if (usual is not null && ReferenceEquals(usual.Type, value.GetType()))
        {
            return usual;
        }

        var entry = book.EntryOf(value);
        if (usual is null && (!entry.MayUnload || entry.Type == typeof(T)))
        {
            _usual = entry;
        }

        return entry;
    }
}
