using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>The rule of values that are stored as they are, in a <see cref="LeafColumn"/>.</summary>
internal abstract class LeafRule<T> : KeyRule<T>
{
    public sealed override bool IsLeaf => true;

    public sealed override void Write(KeyWriter writer, T value) => writer.WriteLeaf(this, value, Code(value));

    public sealed override bool TryCode(T value, out uint code)
    {
        code = Code(value);
        return true;
    }

    protected abstract uint Code(T leaf);
}

internal sealed class StringRule : LeafRule<string>
{
    public static readonly StringRule Instance = new();

    protected override uint Code(string leaf) => ByteHash.CodeOf(leaf);

    public override bool LeavesMatch(string leaf, string kept) => leaf == kept;
}

internal sealed class ReferenceRule : LeafRule<object>
{
    public static readonly ReferenceRule Instance = new();

    protected override uint Code(object leaf) => (uint)RuntimeHelpers.GetHashCode(leaf);

    public override bool LeavesMatch(object leaf, object kept) => leaf == kept;
}
