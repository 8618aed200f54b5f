using System.Globalization;

namespace Tests.Keys;

internal static class InCulture
{
    public static T Run<T>(CultureInfo culture, Func<T> work, CultureInfo? uiCulture = null)
    {
        var before = (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);
        CultureInfo.CurrentCulture = culture;
        CultureInfo.CurrentUICulture = uiCulture ?? CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture) = before;
        }
    }

    public static T Run<T>(string culture, Func<T> work) => Run(CultureInfo.GetCultureInfo(culture), work);
}
