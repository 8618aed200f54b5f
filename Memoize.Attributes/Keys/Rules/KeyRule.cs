namespace Memoize.Keys;

/// <summary>
/// What counts in a value of one type. Every rule can write its value into a <see cref="KeyContent"/>. The rule of a
/// <em>leaf</em>, a value that needs no copy, can also hash and compare it in place.
/// </summary>
internal abstract class KeyRule
{
    /// <summary>Whether every value is a leaf.</summary>
    public virtual bool IsLeaf => false;

    public abstract void WriteBoxed(KeyWriter writer, object value);

    public abstract bool TryBoxedCode(object value, out uint code);

    public abstract bool BoxedLeavesMatch(object leaf, object kept);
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
        if (TryCode(value, out code))
        {
            return null;
        }

        var writer = KeyWriter.Rent();
        Write(writer, value);
        return writer.Finish(typeof(T));
    }

    /// <summary>As <see cref="Probe"/>, but what fails to be read is not a key: the body might not read it.</summary>
    public KeyContent? ProbeOrRefuse(T value, out uint code)
    {
        try
        {
            return Probe(value, out code);
        }
        catch (Exception error) when (Refusal.Explains(error, value?.GetType()))
        {
            code = 0;
            return KeyContent.NotAKey;
        }
    }

    /// <summary>Whether the value is a leaf, and if so its hash code.</summary>
    public virtual bool TryCode(T value, out uint code)
    {
        code = 0;
        return false;
    }

    public virtual bool LeavesMatch(T leaf, T kept) => throw new NotSupportedException();

    public sealed override void WriteBoxed(KeyWriter writer, object value) => Write(writer, (T)value);

    public sealed override bool TryBoxedCode(object value, out uint code) => TryCode((T)value, out code);

    public sealed override bool BoxedLeavesMatch(object leaf, object kept) => LeavesMatch((T)leaf, (T)kept);
}
