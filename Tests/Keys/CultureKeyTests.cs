using System.Globalization;
using System.Reflection;
using Memoize.CompilerServices;

namespace Tests.Keys;

public class CultureKeyTests
{
    private static readonly CultureInfo German = CultureInfo.GetCultureInfo("de-DE");

    [Fact]
    public void Cultures_with_one_name_and_the_same_settings_match() =>
        Assert.True(Key.Hits(Of(German), Of(new CultureInfo("de-DE", useUserOverride: false))));

    [Fact]
    public void Both_the_culture_and_the_ui_culture_count()
    {
        Assert.False(Key.Hits(Of(German), Of(CultureInfo.GetCultureInfo("de-AT"))));
        Assert.False(Key.Hits(Of(German), InCulture.Run(German, CultureKey.Current, German)));
    }

    [Fact]
    public void A_customised_clone_differs_even_when_it_is_read_only()
    {
        var clone = (CultureInfo)German.Clone();
        clone.NumberFormat.NumberDecimalSeparator = "!";
        Assert.False(Key.Hits(Of(German), Of(CultureInfo.ReadOnly(clone))));
    }

    [Fact]
    public void Every_setting_changed_in_place_changes_the_key()
    {
        Func<CultureInfo, object>[] owners =
            [c => c.NumberFormat, c => c.DateTimeFormat, c => c.TextInfo, c => c.Calendar];
        var settings = owners.SelectMany(owner => owner(German).GetType().GetProperties()
            .Where(property => property.CanWrite).Select(property => (owner, property))).ToList();

        Assert.True(settings.Count > 45);
        Assert.All(settings, setting =>
        {
            var culture = (CultureInfo)German.Clone();
            _ = Of(culture);
            var before = Of(culture);
            setting.property.SetValue(setting.owner(culture), OtherValue(setting.owner(culture), setting.property));
            Assert.False(Key.Hits(before, Of(culture)), setting.property.Name);
        });
    }

    [Fact]
    public void Hits_allocate_nothing_on_read_only_cultures() => InCulture.Run(
        CultureInfo.ReadOnly(new CultureInfo("fr-FR")),
        () =>
        {
            AllocationTests.HitIsFree(CultureKey.Current);
            return 0;
        },
        German);

    private static CultureKey Of(CultureInfo culture) => InCulture.Run(culture, CultureKey.Current);

    private static object OtherValue(object owner, PropertyInfo property) => property.GetValue(owner) switch
    {
        string text => text + "!",
        int number => number == 0 ? 1 : number - 1,
        int[] => (int[])[2],
        string[] and ["0", ..] => Enumerable.Range(0x660, 10).Select(char.ConvertFromUtf32).ToArray(),
        string[] names => (string[])["!", .. names[1..]],
        GregorianCalendar => new GregorianCalendar { TwoDigitYearMax = 2222 },
        Enum choice => Enum.GetValues(choice.GetType()).Cast<object>().First(other => !other.Equals(choice)),
        var other => throw new NotSupportedException($"No other value is known for {other}."),
    };
}
