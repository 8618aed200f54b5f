using System.Collections;

namespace Memoize.Keys;

/// <summary>
/// Makes a leaf of an immutable collection: it is kept instead of copied, and read only once. One that holds something
/// that can change is written like any other collection. So is a small one, which costs less to read than to remember.
/// Equal collections are treated alike, since they have the same count and their items the same types.
/// </summary>
/// <param name="content">The rule that writes the collection's items and comparers.</param>
internal class ImmutableRule(KeyRule content) : KeyRule<object>
{
    public const int LargestCopied = 32;

    /// <summary>Wraps the rule of a collection, unless its type arguments show that its items can change.</summary>
    public static KeyRule Around(KeyRule content, Type type) =>
        Immutability.ArgumentsMayBeFixed(type) ? new ImmutableRule(content) : content;

    public sealed override void Write(KeyWriter writer, object value)
    {
        // One collection inside another is read as part of it, so that the limits of one walk bound them together.
        // Inside a [ValueKey] the classes in it count by fields that can change.
        uint code = 0;
        var isKept = !writer.Limits.AdmitsOnlyFixed && !writer.Limits.ReadsClasses && TryCode(value, out code);
        writer.WriteBits(isKept);
        if (isKept)
        {
            writer.WriteLeaf(this, value, code);
        }
        else
        {
            content.WriteBoxed(writer, value);
        }
    }

    public override bool TryCode(object value, out uint code)
    {
        var digest = (Summary.Of(value) ?? (IsSmall(value) ? null : Read(value).RememberFor(value)))?.Digest;
        code = (uint)(digest.GetValueOrDefault() >> 32);
        return digest.HasValue;
    }

    public override bool LeavesMatch(object leaf, object kept)
    {
        if (Summary.AreKnownEqual(leaf, kept))
        {
            return true;
        }

        var areEqual = HaveSameContent(leaf, kept);
        if (areEqual)
        {
            Summary.NoteEqual(leaf, kept);
        }

        return areEqual;
    }

    /// <summary>Ends a walk, and returns its digest unless it was refused.</summary>
    protected static ulong? DigestOf(KeyWriter writer)
    {
        var written = writer.Finish();
        ulong? digest = written.IsUsable ? written.Digest : null;
        written.Release();
        return digest;
    }

    /// <summary>Writes an item of each of two collections, unless a glance shows that they are the same.</summary>
    protected static void WriteUnlessSame<T>(KeyWriter first, T left, KeyWriter second, T right)
    {
        var areSame = typeof(T).IsValueType
            ? DeclaredRule<T>.IsBits && Bits.AreEqual(left, right)
            : (object?)left == (object?)right;
        if (!areSame)
        {
            Writers.Value(first, left);
            Writers.Value(second, right);
        }
    }

    /// <summary>Ends two walks, and compares them.</summary>
    protected static bool Match(KeyWriter first, KeyWriter second)
    {
        var (left, right) = (first.Finish(), second.Finish());
        var areEqual = left.Matches(right);
        left.Release();
        right.Release();
        return areEqual;
    }

    protected virtual bool IsSmall(object collection) => collection is ICollection { Count: <= LargestCopied };

    protected virtual Summary Read(object collection) => new(DigestOf(Walk(collection)));

    protected virtual bool HaveSameContent(object first, object second) => Match(Walk(first), Walk(second));

    private KeyWriter Walk(object collection)
    {
        var writer = KeyWriter.RentForFixed();
        content.WriteBoxed(writer, collection);
        return writer;
    }
}
