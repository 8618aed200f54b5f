using System.Globalization;
using Tests.Weaving.Harness;

namespace Tests.Weaving.Options;

public class DurationTests
{
    private static readonly (string Text, TimeSpan Value)[] Accepted =
    [
        ("500ms", TimeSpan.FromMilliseconds(500)),
        ("30s", TimeSpan.FromSeconds(30)),
        ("0.1s", TimeSpan.FromMilliseconds(100)),
        (".5 s", TimeSpan.FromMilliseconds(500)),
        ("1.500s", TimeSpan.FromMilliseconds(1500)),
        ("5m", TimeSpan.FromMinutes(5)),
        ("5 min", TimeSpan.FromMinutes(5)),
        ("5 MIN", TimeSpan.FromMinutes(5)),
        ("5\u00A0Minutes", TimeSpan.FromMinutes(5)),
        ("250 MILLISECONDS", TimeSpan.FromMilliseconds(250)),
        (" 2 hours ", TimeSpan.FromHours(2)),
        ("1h30m", TimeSpan.FromMinutes(90)),
        ("1 hr 30 mins", TimeSpan.FromMinutes(90)),
        ("1m5ms", TimeSpan.FromMilliseconds(60_005)),
        ("7d", TimeSpan.FromDays(7)),
        ("2 weeks", TimeSpan.FromDays(14)),
        ("00:05:00", TimeSpan.FromMinutes(5)),
        ("24:00:00", TimeSpan.FromDays(1)),
        ("1.02:03:04.5", new TimeSpan(1, 2, 3, 4, 500)),
        ("0s", TimeSpan.Zero),
        ("0.00001ms", TimeSpan.FromTicks(1)),
        ("99999999999999999999999999999999d", TimeSpan.MaxValue),
    ];

    private static readonly string[] Refused =
    [
        "5", "0", "1,5s", "1,000ms", "-5s", "-00:05:00", "", " ", "s", "5:00", "00:60:00", "30m1h", "1s1s", "1e3s",
        "5 months", "5 m\u0131n", "\u0665s", "PT5M", "forever",
    ];

    private static readonly Lazy<AssemblyImage> Good = new(() => Project(Accepted.Select(row => row.Text)).Compile());
    private static readonly Lazy<AssemblyImage> Bad = new(() => Project(Refused).Compile());

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Durations_mean_the_same_in_every_build_culture(string culture)
    {
        var methods = WeaveIn(culture, Good.Value).Image.Methods();

        Assert.Equal(Accepted, Accepted.Select((row, index) => (row.Text, methods[$"C.F{index}"].MaxWait!.Value)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Anything_else_gets_the_accepted_forms(string culture)
    {
        var errors = WeaveIn(culture, Bad.Value).Errors;

        Assert.Equal(
            Refused.Select((text, index) => $"MEMO030: Cannot memoize C.F{index}: MaxWait = \"{text}\" is not a "
                + "duration. Write it like 500ms, 30s, 0.1s, 5m, 5 min, 2 hours, 1h30m, 7d or 00:05:00."),
            errors.Select(error => error.Text));
    }

    private static InProcessBuild Project(IEnumerable<string> durations)
    {
        var members = durations.Select((text, index) => $"[Memoize(MaxWait = \"{text}\")] int F{index}() => 1;\n");
        return new InProcessBuild($"class C {{ {string.Concat(members)} }}");
    }

    private static WeavingResult WeaveIn(string culture, AssemblyImage image)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        try
        {
            return new InProcessBuild("").Weave(image);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
