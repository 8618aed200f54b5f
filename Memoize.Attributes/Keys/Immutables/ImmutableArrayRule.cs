using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Keys an <c>ImmutableArray</c> by the array in it, which unlike the struct has an identity.</summary>
internal sealed class ImmutableArrayRule<TArray, T> : KeyRule<TArray>
{
    private readonly KeyRule _items =
        DeclaredRule<T>.IsBits ? CompiledRuleBook.New(typeof(ImmutableBitsRule<>), [typeof(T)])
        : Immutability.ArgumentsMayBeFixed(typeof(TArray)) ? new ItemsRule()
        : new ContentRule<T[]>(Writers.Vector);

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

    private sealed class ItemsRule() : ImmutableRule(new ContentRule<T[]>(Writers.Vector))
    {
        protected override bool HaveSameContent(object first, object second)
        {
            var (left, right) = ((T[])first, (T[])second);
            var (leftItems, rightItems) = (KeyWriter.RentForFixed(), KeyWriter.RentForFixed());
            for (var i = 0; i < left.Length && left.Length == right.Length; i++)
            {
                WriteUnlessSame(leftItems, left[i], rightItems, right[i]);
            }

            return Match(leftItems, rightItems) && left.Length == right.Length;
        }
    }
}
