using System.Text.RegularExpressions;

namespace Tests.Differential.Generator;

/// <summary>
/// A C# type and expressions of it. In the patterns, <c>#0</c> is the name of the first item type, <c>$0</c> a value of
/// it, and <c>#</c> the name of this type. <paramref name="Computed"/> builds a value from the <c>long h</c>.
/// </summary>
internal sealed partial record SampleType(string Pattern, string Computed, params string[] Constants)
{
    public IReadOnlyList<SampleType> Items { get; init; } = [];

    public string Name => Placeholder().Replace(Pattern, match => Item(match).Name);

    public static SampleType Variable(string name) => new(name, "default(#)");

    public string Constant(Dice dice) => Expand(dice.Pick(Constants), item => item.Constant(dice));

    public string FromHash() => Expand(Computed, item => item.FromHash());

    public SampleType With(IReadOnlyDictionary<string, SampleType> arguments) =>
        arguments.GetValueOrDefault(Pattern) ?? this with { Items = [.. Items.Select(item => item.With(arguments))] };

    private string Expand(string pattern, Func<SampleType, string> value)
    {
        var expression = Placeholder().Replace(
            pattern, match => match.Length == 1 ? Name : match.Value[0] == '#' ? Item(match).Name : value(Item(match)));
        return $"({Name})({expression})";
    }

    private SampleType Item(Match placeholder) => Items[placeholder.Value[1] - '0'];

    [GeneratedRegex(@"[#$]\d|#")]
    private static partial Regex Placeholder();
}
