namespace Tests.Differential.Generator;

internal enum Passing
{
    Value,
    In,
    Out,
    Span,
    Token,
    NotKey,
    NotKeyRef,
}

internal sealed record Parameter(string Name, SampleType Type, Passing Passing)
{
    public string Declaration => Passing switch
    {
        Passing.In => $"in {Type.Name} {Name}",
        Passing.Out => $"out {Type.Name} {Name}",
        Passing.Span => $"ReadOnlySpan<{Type.Name}> {Name}",
        Passing.Token => $"CancellationToken {Name}",
        Passing.NotKey => $"[NotKey] {Type.Name} {Name}",
        Passing.NotKeyRef => $"[NotKey] ref int {Name}",
        _ => $"{Type.Name} {Name}",
    };

    /// <summary>The statement that makes the result depend on this parameter, if it may.</summary>
    public string Use => Passing switch
    {
        Passing.Value or Passing.In when SampleTypes.Numbers.Contains(Type) => $"h = h * 31 + (long){Name};",
        Passing.Value or Passing.In => $"h = h * 31 + Probe.Digest({Name});",
        Passing.Span => $"h = h * 31 + Probe.Digest({Name}.ToArray());",
        Passing.Token => $"{Name}.ThrowIfCancellationRequested();",
        _ => "",
    };

    /// <summary>How a recursive call passes it on.</summary>
    public string Forwarded => Passing switch
    {
        Passing.Out => "out _",
        Passing.NotKeyRef => $"ref {Name}",
        _ => Name,
    };

    public string Argument(Dice dice, IReadOnlyDictionary<string, SampleType> typeArguments)
    {
        var type = Type.With(typeArguments);
        return Passing switch
        {
            Passing.Out => $"out var {Name}Out",
            Passing.Span => $"[{string.Join(", ", dice.UpTo(3, _ => type.Constant(dice)))}]",
            Passing.Token => dice.Pick("CancellationToken.None", "new CancellationTokenSource().Token"),
            Passing.NotKeyRef => "ref (new int[1])[0]",
            _ => type.Constant(dice),
        };
    }
}
