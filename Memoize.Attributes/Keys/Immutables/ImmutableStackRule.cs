namespace Memoize.Keys;

/// <summary>
/// Reads an <c>ImmutableStack</c> only down to a tail that is known, so that a recursion that pushes or pops an item at
/// each level takes linear time. It is bound by reflection, since not every target has the type.
/// </summary>
internal sealed class ImmutableStackRule<TStack, T>(
    Func<TStack, bool> isEmpty, Func<TStack, T> peek, Func<TStack, TStack> pop)
    : ImmutableRule(new ContentRule<TStack>((writer, stack) => WriteItems(writer, stack, isEmpty, peek, pop)))
    where TStack : class
{
    private readonly Func<TStack, bool> _isEmpty = isEmpty;
    private readonly Func<TStack, T> _peek = peek;
    private readonly Func<TStack, TStack> _pop = pop;

    protected override bool IsSmall(object collection)
    {
        var stack = (TStack)collection;
        for (var count = 0; count < LargestCopied && !_isEmpty(stack); count++)
        {
            stack = _pop(stack);
        }

        return _isEmpty(stack);
    }

    protected override Summary Read(object collection)
    {
        var above = new Stack<(TStack Stack, ulong Top)>();
        Summary? tail = null;
        for (var rest = (TStack)collection; !_isEmpty(rest) && (tail = Summary.Of(rest)) is null; rest = _pop(rest))
        {
            var writer = KeyWriter.RentForFixed();
            Writers.Value(writer, _peek(rest));
            if (DigestOf(writer) is not { } top)
            {
                return new Summary(null);
            }

            above.Push((rest, top));
        }

        if (tail is { Digest: null })
        {
            return new Summary(null);
        }

        var (digest, depth) = (tail?.Digest ?? KeyHash.Seed, tail?.Depth ?? 0);
        foreach (var (stack, top) in above)
        {
            digest = KeyHash.Finish(KeyHash.MixDigest(digest, top));

            // A few of the tails are remembered too, for a recursion that pops.
            if (++depth > LargestCopied && depth % 8 == 0)
            {
                new Summary(digest, depth).RememberFor(stack);
            }
        }

        return new Summary(digest, depth);
    }

    protected override bool HaveSameContent(object first, object second)
    {
        var (left, right) = ((TStack)first, (TStack)second);
        var (leftItems, rightItems) = (KeyWriter.RentForFixed(), KeyWriter.RentForFixed());
        while (!_isEmpty(left) && !_isEmpty(right) && !Summary.AreKnownEqual(left, right))
        {
            WriteUnlessSame(leftItems, _peek(left), rightItems, _peek(right));
            (left, right) = (_pop(left), _pop(right));
        }

        return Match(leftItems, rightItems) && _isEmpty(left) == _isEmpty(right);
    }

    private static void WriteItems(
        KeyWriter writer, TStack stack, Func<TStack, bool> isEmpty, Func<TStack, T> peek, Func<TStack, TStack> pop)
    {
        var rule = DeclaredRule<T>.Rule;
        writer.Limits.EnterCollection();
        for (; writer.Limits.NextItem() && Items.HasNext(writer, !isEmpty(stack)); stack = pop(stack))
        {
            rule.Write(writer, peek(stack));
        }

        writer.Limits.LeaveCollection();
    }
}
