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

    // Null for a culture that cannot change.
    private readonly object?[]? _settings;

    private CultureSnapshot(CultureInfo culture)
    {
        var settings = CultureSettings.Of(culture);
        _settings = culture.IsReadOnly && culture.GetType() == typeof(CultureInfo) ? null : settings;

        var writer = KeyWriter.Rent();
        Items.OfSpan<object?>(writer, settings);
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
        if (snapshot is null || !snapshot.StillDescribes(culture))
        {
            snapshot = new CultureSnapshot(culture);
            Volatile.Write(ref latest.Value, snapshot);
        }

        return snapshot._content;
    }

    private static bool AreSame(object? now, object? noted) => now == noted || (now, noted) switch
    {
        (object?[] first, object?[] second) => first.Length == second.Length && ItemsAreSame(first, second),
        (int[] first, int[] second) => first.AsSpan().SequenceEqual(second),
        _ => Equals(now, noted),
    };

    private static bool ItemsAreSame(object?[] now, object?[] noted)
    {
        var same = 0;
        while (same < now.Length && AreSame(now[same], noted[same]))
        {
            same++;
        }

        return same == now.Length;
    }

    // This allocates: nothing tells that a culture was changed, and its arrays can only be read as copies.
    private bool StillDescribes(CultureInfo culture) =>
        _settings is null || AreSame(CultureSettings.Of(culture), _settings);
}
