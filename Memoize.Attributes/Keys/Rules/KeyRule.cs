namespace Memoize.Keys;

/// <summary>
/// What counts in a value of one type. Every rule can write its value into a <see cref="KeyContent"/>. The rule of a
/// <em>leaf</em>, a value that needs no copy, can also hash and compare it in place.
/// </summary>
internal abstract class KeyRule
{
    public virtual bool IsLeaf => false;

    public abstract void WriteBoxed(KeyWriter writer, object value);

    public virtual uint BoxedCode(object leaf) => throw new NotSupportedException();

    public virtual bool BoxedLeavesMatch(object leaf, object kept) => throw new NotSupportedException();
}

/// <summary>A rule that takes its values without boxing them.</summary>
internal abstract class KeyRule<T> : KeyRule
{
    public abstract void Write(KeyWriter writer, T value);

    /// <summary>Writes the values, without their count.</summary>
    public virtual void WriteEach(KeyWriter writer, ReadOnlySpan<T> values)
    {
        for (var i = 0; i < values.Length && writer.Limits.NextItem(); i++)
        {
            Write(writer, values[i]);
        }
    }

    /// <summary>Returns the probe of the value's content; for a leaf, null and its hash code.</summary>
    public virtual KeyContent? Probe(T value, out uint code)
    {
        if (IsLeaf)
        {
            code = Code(value);
            return null;
        }

        code = 0;
        var writer = KeyWriter.Rent();
        Write(writer, value);
        return writer.Finish();
    }

    public virtual uint Code(T leaf) => throw new NotSupportedException();

    public virtual bool LeavesMatch(T leaf, T kept) => throw new NotSupportedException();

    public sealed override void WriteBoxed(KeyWriter writer, object value) => Write(writer, (T)value);

    public sealed override uint BoxedCode(object leaf) => Code((T)leaf);

    public sealed override bool BoxedLeavesMatch(object leaf, object kept) => LeavesMatch((T)leaf, (T)kept);
}
