using System.Collections;
using System.Collections.Specialized;

namespace Memoize.Keys;

/// <summary>Writes the items of each kind of collection, as one more level of nesting.</summary>
internal static class Items
{
    public static void OfSpan<T>(KeyWriter writer, ReadOnlySpan<T> items) =>
        OfSpan(writer, items, DeclaredRule<T>.Rule);

    public static void OfSpan<T>(KeyWriter writer, ReadOnlySpan<T> items, KeyRule<T> rule)
    {
        if (writer.Limits.EnterCollection())
        {
            writer.WriteBits(items.Length);
            rule.WriteEach(writer, items);
            writer.Limits.LeaveCollection();
        }
    }

    public static void OfEnumerator<TEnumerator, T>(KeyWriter writer, TEnumerator items)
        where TEnumerator : IEnumerator<T>
    {
        try
        {
            var rule = DeclaredRule<T>.Rule;
            writer.Limits.EnterCollection();
            while (writer.Limits.NextItem() && HasNext(writer, items.MoveNext()))
            {
                rule.Write(writer, items.Current);
            }

            writer.Limits.LeaveCollection();
        }
        finally
        {
            items.Dispose();
        }
    }

    public static void OfUntyped(KeyWriter writer, IEnumerable collection, KeyRule<object?> rule)
    {
        var items = collection.GetEnumerator();
        using (items as IDisposable)
        {
            writer.Limits.EnterCollection();
            while (writer.Limits.NextItem() && HasNext(writer, items.MoveNext()))
            {
                rule.Write(writer, items.Current);
            }

            writer.Limits.LeaveCollection();
        }
    }

    public static void OfNamesAndValues(KeyWriter writer, NameValueCollection collection, KeyRule<object?> rule)
    {
        writer.WriteBits(collection.Count);
        for (var i = 0; i < collection.Count && writer.Limits.NextItem(); i++)
        {
            rule.Write(writer, collection.GetKey(i));
            rule.Write(writer, collection.GetValues(i));
        }
    }

    /// <summary>Writes an array's bounds. Its rank is part of its type.</summary>
    public static void WriteShape(KeyWriter writer, Array array)
    {
        for (var dimension = 0; dimension < array.Rank; dimension++)
        {
            writer.WriteBits(array.GetLowerBound(dimension));
            writer.WriteBits(array.GetLength(dimension));
        }
    }

    /// <summary>Marks each item and the end, since a collection's Count may not agree with its enumerator.</summary>
    public static bool HasNext(KeyWriter writer, bool hasNext)
    {
        writer.WriteBits(hasNext);
        return hasNext;
    }
}
