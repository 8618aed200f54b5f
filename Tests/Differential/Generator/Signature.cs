namespace Tests.Differential.Generator;

/// <summary>Where a generated method lives.</summary>
internal enum Host
{
    Static,
    Instance,
    Virtual,
    Struct,
    Record,
    Interface,
    Indexer,
    Extension,
    LocalFunction,
    Lambda,
}

internal enum Returns
{
    Value,
    Void,
    FinishedTask,
    Task,
    ValueTask,
    Sequence,
    AsyncSequence,
}

/// <summary>A random method declaration that C# and the weaver both accept.</summary>
internal sealed class Signature
{
    private static readonly Parameter Depth = new("depth", new("int", "0", "0", "1", "2"), Passing.Value);

    public Signature(Dice dice)
    {
        Host = dice.Pick([Host.Static, Host.Static, Host.Instance, .. Enum.GetValues<Host>()]);
        Returns = dice.OneIn(2) || Host == Host.Indexer ? Returns.Value : dice.Pick(Enum.GetValues<Returns>());
        Returns = Host == Host.Lambda && IsIterator ? Returns.Value : Returns;
        Outer = IsLocal || Host == Host.Extension ? [] : Generics("TOuter");
        Inner = IsLocal ? [] : Generics("TInner");
        Own = Host is Host.Lambda or Host.Indexer ? [] : Generics("T");
        SampleType[] variables = [.. AllTypeParameters.Select(parameter => SampleType.Variable(parameter.Name))];
        Result = SampleTypes.Pick(dice, variables);
        Recurses = Host != Host.Lambda && Returns != Returns.AsyncSequence && dice.OneIn(4);
        Parameters =
        [
            .. Recurses || Host == Host.Indexer ? [Depth] : Array.Empty<Parameter>(),
            .. dice.UpTo(dice.OneIn(25) ? 20 : 5, index => Parameter($"p{index}", PickPassing(dice))),
            .. Returns == Returns.Void ? [Parameter("result", Passing.Out)] : Array.Empty<Parameter>(),
            .. dice.OneIn(6) ? [Parameter("token", Passing.Token)] : Array.Empty<Parameter>(),
        ];
        Options = Options.Pick(dice, this);

        TypeParameter[] Generics(string prefix) =>
            dice.OneIn(2) ? [] : dice.UpTo(2, index => TypeParameter.Pick(dice, prefix + index));

        Parameter Parameter(string name, Passing passing) => new(name, SampleTypes.Pick(dice, variables), passing);
    }

    public Host Host { get; }

    public Returns Returns { get; }

    public TypeParameter[] Outer { get; }

    public TypeParameter[] Inner { get; }

    public TypeParameter[] Own { get; }

    public SampleType Result { get; }

    public Parameter[] Parameters { get; }

    public bool Recurses { get; }

    public Options Options { get; }

    public IEnumerable<TypeParameter> AllTypeParameters => Outer.Concat(Inner).Concat(Own);

    public bool IsLocal => Host is Host.LocalFunction or Host.Lambda;

    public bool IsIterator => Returns is Returns.Sequence or Returns.AsyncSequence;

    public bool IsAsync => Returns is Returns.Task or Returns.ValueTask or Returns.AsyncSequence;

    public string ReturnType => Returns switch
    {
        Returns.Void => "void",
        Returns.Task or Returns.FinishedTask => $"Task<{Result.Name}>",
        Returns.ValueTask => $"ValueTask<{Result.Name}>",
        Returns.Sequence => $"IEnumerable<{Result.Name}>",
        Returns.AsyncSequence => $"IAsyncEnumerable<{Result.Name}>",
        _ => Result.Name,
    };

    public string Call(string receiver, int? instantiation, IEnumerable<string> arguments)
    {
        var types = TypeParameter.List(Host == Host.Extension ? AllTypeParameters : Own, instantiation);
        return Host == Host.Indexer
            ? $"{(receiver.Length == 0 ? "this" : receiver)}[{string.Join(", ", arguments)}]"
            : $"{receiver}{(receiver.Length == 0 ? "" : ".")}M{types}({string.Join(", ", arguments)})";
    }

    private Passing PickPassing(Dice dice) => dice.Below(14) switch
    {
        0 => Passing.NotKey,
        _ when IsAsync || IsIterator || Host == Host.Indexer => Passing.Value,
        1 => Passing.In,
        2 => Passing.Span,
        3 or 4 when Returns != Returns.FinishedTask => Passing.Out,
        5 when Returns != Returns.FinishedTask => Passing.NotKeyRef,
        _ => Passing.Value,
    };
}
