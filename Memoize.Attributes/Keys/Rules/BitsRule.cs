using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Compares a struct that holds no references by its bytes.</summary>
internal sealed class BitsRule<T> : KeyRule<T>
{
    public override bool IsLeaf => Unsafe.SizeOf<T>() is 1 or 2 or 4 or 8 or 16;

    public override void Write(KeyWriter writer, T value) => writer.WriteBits(value);

    public override void WriteEach(KeyWriter writer, ReadOnlySpan<T> values) => writer.WriteBlock(values);

    public override bool TryCode(T value, out uint code)
    {
        code = IsLeaf ? KeyHash.CodeOf(Bits.Hash(KeyHash.Seed, value)) : 0;
        return IsLeaf;
    }

    public override bool LeavesMatch(T leaf, T kept) => Bits.AreEqual(leaf, kept);
}
