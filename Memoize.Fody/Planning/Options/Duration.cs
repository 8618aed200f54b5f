using System.Globalization;
using System.Text.RegularExpressions;

namespace Memoize.Fody.Planning.Options;

/// <summary>Reads durations the same way under every culture.</summary>
internal static class Duration
{
    private const string Number = @"([0-9]+(\.[0-9]+)?|\.[0-9]+)";

    // Each unit at most once, the largest first.
    private static readonly Regex Words = new(
        $@"^(?=.)((?<w>{Number})\s*(w|weeks?)\s*)?((?<d>{Number})\s*(d|days?)\s*)?"
        + $@"((?<h>{Number})\s*(h|hrs?|hours?)\s*)?((?<m>{Number})\s*(m|mins?|minutes?)\s*)?"
        + $@"((?<s>{Number})\s*(s|secs?|seconds?)\s*)?((?<ms>{Number})\s*(ms|msecs?|milliseconds?))?$");

    // Not TimeSpan.Parse, which takes 24:00:00 for 24 days and 5:00 for five hours.
    private static readonly Regex Clock = new(
        @"^((?<d>[0-9]+)\.)?(?<h>[0-9]+):(?<m>[0-5][0-9]):(?<s>[0-5][0-9](\.[0-9]+)?)$");

    private static readonly (string Group, long Ticks)[] Units =
    [
        ("w", 7 * TimeSpan.TicksPerDay),
        ("d", TimeSpan.TicksPerDay),
        ("h", TimeSpan.TicksPerHour),
        ("m", TimeSpan.TicksPerMinute),
        ("s", TimeSpan.TicksPerSecond),
        ("ms", TimeSpan.TicksPerMillisecond),
    ];

    /// <summary>The ticks, rounded up and capped at the largest value. Null if the text is no duration.</summary>
    public static long? Parse(string text)
    {
        text = text.Trim().ToLowerInvariant();
        var match = text.Contains(":") ? Clock.Match(text) : Words.Match(text);
        if (!match.Success)
        {
            return null;
        }

        var ticks = Units.Where(unit => match.Groups[unit.Group].Success)
            .Sum(unit => Ticks(match.Groups[unit.Group].Value, unit.Ticks));
        return (long)Math.Min(Math.Ceiling(ticks), long.MaxValue);
    }

    private static decimal Ticks(string number, long unit) =>
        decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
        && count <= long.MaxValue / unit
            ? count * unit
            : long.MaxValue;
}
