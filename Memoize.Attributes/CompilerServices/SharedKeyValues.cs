using System.ComponentModel;
using System.Globalization;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>Gives the parts of a key that are more than an argument a form that all processes agree on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SharedKeyValues
{
    /// <summary>One spelling for the strings that are equal under <c>OrdinalIgnoreCase</c>.</summary>
    public static string? IgnoringCase(string? text) =>
        text?.ToUpperInvariant() is { } upper && upper.Equals(text, StringComparison.OrdinalIgnoreCase) ? upper : text;

    /// <summary>The names and settings of the current culture and UI culture.</summary>
    public static object Cultures() =>
        (CultureSettings.Of(CultureInfo.CurrentCulture), CultureSettings.Of(CultureInfo.CurrentUICulture));
}
