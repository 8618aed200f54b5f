using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Compares a struct that holds no references by its bytes.</summary>
internal sealed class BitsRule<T> : KeyRule<T>
{
    public override bool IsLeaf => Unsafe.SizeOf<T>() is 1 or 2 or 4 or 8 or 16;

    public override void Write(KeyWriter writer, T value) => writer.WriteBits(value);

    public override void WriteEach(KeyWriter writer, ReadOnlySpan<T> values) => writer.WriteBlock(values);

    public override uint Code(T leaf) => (uint)(Bits.Hash(KeyHash.Seed, leaf) >> 32);

    public override bool LeavesMatch(T leaf, T kept) => Bits.AreEqual(leaf, kept);
}
