using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>The array of an <c>ImmutableArray</c> of numbers or the like, hashed and compared in place.</summary>
internal sealed class ImmutableBitsRule<T>() : ImmutableRule(new ContentRule<T[]>(Writers.Vector))
    where T : struct
{
    // Hashing this many bytes takes about as long as adding a weak reference.
    private const int LongestUnremembered = 4096;

    public override bool TryCode(object value, out uint code)
    {
        if (SizeOf(value) > LongestUnremembered)
        {
            return base.TryCode(value, out code);
        }

        code = (uint)(ByteHash.Of(BytesOf(value)) >> 32);
        return true;
    }

    public override bool LeavesMatch(object leaf, object kept) =>
        SizeOf(leaf) > LongestUnremembered ? base.LeavesMatch(leaf, kept) : leaf == kept || HaveSameContent(leaf, kept);

    protected override Summary Read(object collection) =>
        new(SizeOf(collection) <= WalkLimits.LargestKey ? ByteHash.Of(BytesOf(collection)) : null);

    protected override bool HaveSameContent(object first, object second) =>
        BytesOf(first).SequenceEqual(BytesOf(second));

    private static long SizeOf(object array) => (long)((T[])array).Length * Unsafe.SizeOf<T>();

    private static ReadOnlySpan<byte> BytesOf(object array) => MemoryMarshal.AsBytes(new ReadOnlySpan<T>((T[])array));
}
