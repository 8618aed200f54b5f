namespace Memoize.Keys;

/// <summary>
/// Compares by the type's own <c>Equals</c>. A struct's may not expect the default value, which lies in the spare slots
/// of a collection, and is then not asked about it.
/// </summary>
internal sealed class EqualsRule<T> : KeyRule<T>
{
    private volatile object? _copesWithDefault;

    public override bool IsLeaf => true;

    public override void Write(KeyWriter writer, T value)
    {
        var isAsked = TryCode(value, out var code);
        if (typeof(T).IsValueType)
        {
            writer.WriteBits(isAsked);
        }

        if (isAsked)
        {
            writer.WriteLeaf(this, value, code);
        }
    }

    public override bool TryCode(T value, out uint code)
    {
        var isAsked = !typeof(T).IsValueType || !OwnEquality.IsZero(value)
            || (bool)(_copesWithDefault ??= OwnEquality.TryHash(value, out _) && OwnEquality.AreEqual(value, value));
        code = isAsked ? (uint)value!.GetHashCode() : 0;
        return isAsked;
    }

    public override bool LeavesMatch(T leaf, T kept) => OwnEquality.AreEqual(leaf, kept);
}
