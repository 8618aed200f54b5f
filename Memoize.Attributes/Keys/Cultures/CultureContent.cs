using System.Globalization;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Keys a <see cref="CultureInfo"/> by its settings. A name is not enough: a clone keeps it whatever is changed. Nor is
/// a reference: a writable culture changes in place, and servers make a new one for each request.
/// </summary>
internal static class CultureContent
{
    private static readonly ConditionalWeakTable<CultureInfo, KeyContent> ReadOnly =
        Unloading.WeakTable<CultureInfo, KeyContent>();

    /// <summary>The culture's present settings, as one object for all cultures that have the same.</summary>
    public static KeyContent Of(CultureInfo culture) =>
        culture.IsReadOnly && culture.GetType() == typeof(CultureInfo)
            ? ReadOnly.GetValue(culture, Read)
            : Read(culture);

    // Nothing tells that a culture was changed, and its arrays can only be read as copies.
    private static KeyContent Read(CultureInfo culture)
    {
        var writer = KeyWriter.Rent();
        Items.OfSpan<object?>(writer, CultureSettings.Of(culture));
        if (culture.GetType() != typeof(CultureInfo))
        {
            ReferenceRule.Instance.Write(writer, culture);
        }

        return writer.Finish().Keep();
    }
}
