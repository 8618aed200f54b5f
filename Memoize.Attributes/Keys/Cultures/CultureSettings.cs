using System.Globalization;

namespace Memoize.Keys;

/// <summary>Lists a culture's name and everything that can be set on it.</summary>
internal static class CultureSettings
{
    public static object?[] Of(CultureInfo culture) =>
    [
        culture.Name, culture.CompareInfo.Name, OutsideFormats(culture),
        .. Of(culture.NumberFormat), .. Of(culture.DateTimeFormat),
    ];

    private static (string, int, int, int, int) OutsideFormats(CultureInfo culture)
    {
        Calendar standard = culture.Calendar, chosen = culture.DateTimeFormat.Calendar;
        return (culture.TextInfo.ListSeparator,
            standard.TwoDigitYearMax, VariantOf(standard), chosen.TwoDigitYearMax, VariantOf(chosen));
    }

    private static int VariantOf(Calendar calendar) => calendar switch
    {
        GregorianCalendar gregorian => (int)gregorian.CalendarType,
        HijriCalendar hijri => hijri.HijriAdjustment,
        _ => 0,
    };

    private static object?[] Of(NumberFormatInfo n) =>
    [
        n.CurrencyDecimalDigits, n.CurrencyDecimalSeparator, n.CurrencyGroupSeparator, n.CurrencyGroupSizes,
        n.CurrencyNegativePattern, n.CurrencyPositivePattern, n.CurrencySymbol,
        n.NumberDecimalDigits, n.NumberDecimalSeparator, n.NumberGroupSeparator, n.NumberGroupSizes,
        n.NumberNegativePattern,
        n.PercentDecimalDigits, n.PercentDecimalSeparator, n.PercentGroupSeparator, n.PercentGroupSizes,
        n.PercentNegativePattern, n.PercentPositivePattern, n.PercentSymbol, n.PerMilleSymbol,
        n.NaNSymbol, n.NegativeInfinitySymbol, n.PositiveInfinitySymbol, n.NegativeSign, n.PositiveSign,
        n.DigitSubstitution, n.NativeDigits,
    ];

    private static object?[] Of(DateTimeFormatInfo d) =>
    [
        d.Calendar.GetType(), d.CalendarWeekRule, d.FirstDayOfWeek,
        d.AMDesignator, d.PMDesignator, d.DateSeparator, d.TimeSeparator,
        d.DayNames, d.AbbreviatedDayNames, d.ShortestDayNames,
        d.MonthNames, d.AbbreviatedMonthNames, d.MonthGenitiveNames, d.AbbreviatedMonthGenitiveNames,
        d.FullDateTimePattern, d.MonthDayPattern,
        .. "dDtTy".Select(d.GetAllDateTimePatterns),
    ];
}
