namespace Tests.Differential.Generator;

/// <summary>A generic parameter, and the two arguments that it is called with.</summary>
internal sealed record TypeParameter(string Name, string? Constraint, SampleType[] Arguments)
{
    public static TypeParameter Pick(Dice dice, string name)
    {
        var (constraint, argument) = dice.Pick<(string?, Func<SampleType>)>(
            (null, () => SampleTypes.Pick(dice, [], depth: 1)),
            (null, () => SampleTypes.Pick(dice, [], depth: 1)),
            ("class", () => dice.Pick(SampleTypes.Classes)),
            ("struct", () => dice.Pick(SampleTypes.Structs)),
            ("unmanaged", () => dice.Pick(SampleTypes.Structs)),
            ("new()", () => dice.Pick(SampleTypes.Anything, SampleTypes.Long)),
            ($"IComparable<{name}>", () => dice.Pick(SampleTypes.Text, SampleTypes.Long)));
        return new TypeParameter(name, constraint, [argument(), argument()]);
    }

    public static string List(IEnumerable<TypeParameter> parameters, int? instantiation = null) =>
        string.Join(", ", parameters.Select(each => instantiation is { } at ? each.Arguments[at].Name : each.Name))
            is { Length: > 0 } list ? $"<{list}>" : "";

    public static string Clauses(IEnumerable<TypeParameter> parameters) => string.Concat(parameters
        .Where(each => each.Constraint is not null).Select(each => $" where {each.Name} : {each.Constraint}"));
}
