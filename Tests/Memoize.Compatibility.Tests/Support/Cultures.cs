using System.Globalization;

namespace Compatibility.Support;

internal static class Cultures
{
    /// <summary>Calls under a culture with this decimal separator. It needs no culture data on the machine.</summary>
    public static T With<T>(string separator, Func<T> call)
    {
        var (before, culture) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        culture.NumberFormat.NumberDecimalSeparator = separator;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return call();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
