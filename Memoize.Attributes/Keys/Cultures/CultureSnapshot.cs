using System.Globalization;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// The settings of one <see cref="CultureInfo"/> at one time. A name is not enough: a clone keeps it whatever is
/// changed. Nor is a reference: a writable culture changes in place, and servers make a new one for each request.
/// </summary>
internal sealed class CultureSnapshot
{
    private static readonly ConditionalWeakTable<CultureInfo, StrongBox<CultureSnapshot?>> Latest =
        Unloading.WeakTable<CultureInfo, StrongBox<CultureSnapshot?>>();

    private readonly KeyContent _content;
    private readonly bool _isFixed;
    private readonly object?[]? _numbers;
    private readonly object?[]? _dates;
    private readonly (string, int, int, int, int) _rest;

    private CultureSnapshot(CultureInfo culture)
    {
        // Noted first, so that a change made while the settings are read is noticed by the next call.
        _isFixed = culture.IsReadOnly && culture.GetType() == typeof(CultureInfo);
        if (!_isFixed)
        {
            _numbers = FieldWatch<NumberFormatInfo>.Note(culture.NumberFormat);
            _dates = FieldWatch<DateTimeFormatInfo>.Note(culture.DateTimeFormat);
            _rest = CultureSettings.OutsideFormats(culture);
        }

        var writer = KeyWriter.Rent();
        Items.OfSpan<object?>(writer, CultureSettings.Of(culture));
        if (culture.GetType() != typeof(CultureInfo))
        {
            ReferenceRule.Instance.Write(writer, culture);
        }

        _content = writer.Finish().Keep();
    }

    /// <summary>The culture's present settings, as one object for all cultures that have the same.</summary>
    public static KeyContent ContentOf(CultureInfo culture)
    {
        var latest = Latest.GetValue(culture, static _ => new StrongBox<CultureSnapshot?>());
        var snapshot = Volatile.Read(ref latest.Value);
        if (snapshot is null || !(snapshot._isFixed || snapshot.StillDescribes(culture)))
        {
            snapshot = new CultureSnapshot(culture);
            Volatile.Write(ref latest.Value, snapshot);
        }

        return snapshot._content;
    }

    private bool StillDescribes(CultureInfo culture) =>
        FieldWatch<NumberFormatInfo>.IsUnchanged(culture.NumberFormat, _numbers)
        && FieldWatch<DateTimeFormatInfo>.IsUnchanged(culture.DateTimeFormat, _dates)
        && _rest == CultureSettings.OutsideFormats(culture);
}
