using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>Keys an <c>ImmutableArray</c> by the array in it, which unlike the struct has an identity.</summary>
internal sealed class ImmutableArrayRule<TArray, T> : KeyRule<TArray>
{
    private readonly KeyRule _items = DeclaredRule<T>.IsBits
        ? CompiledRuleBook.New(typeof(ImmutableBitsRule<>), [typeof(T)])
        : ImmutableRule.Around(new ContentRule<T[]>(Writers.Vector), typeof(TArray));

    public override void Write(KeyWriter writer, TArray value)
    {
        var array = ArrayOf(value);
        writer.WriteBits(IsOrdinary(array));
        if (IsOrdinary(array))
        {
            _items.WriteBoxed(writer, array!);
        }
        else
        {
            Writers.Value(writer, array);
        }
    }

    public override bool TryCode(TArray value, out uint code)
    {
        code = 0;
        return ArrayOf(value) is var array && IsOrdinary(array) && _items.TryBoxedCode(array!, out code);
    }

    public override bool LeavesMatch(TArray leaf, TArray kept) =>
        _items.BoxedLeavesMatch(ArrayOf(leaf)!, ArrayOf(kept)!);

    // The type promises to be exactly one array field, and ImmutableCollectionsMarshal is not on every target.
    private static T[]? ArrayOf(TArray value) => Unsafe.As<TArray, T[]?>(ref value);

    // Neither the default, nor made by CastUp from an array of another type.
    private static bool IsOrdinary(T[]? array) => array?.GetType() == typeof(T[]);
}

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
