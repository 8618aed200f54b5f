namespace Memoize.Fody.Planning;

/// <summary>What a marked method runs on, takes and returns.</summary>
internal sealed record Signature(
    MethodDefinition Method,
    Receiver Receiver,
    IReadOnlyList<ParameterPlan> Parameters,
    ResultPlan Result)
{
    public ParameterPlan? Token => Parameters.FirstOrDefault(parameter => parameter.Role == Role.Token);

    public IEnumerable<ParameterPlan> Outs => Parameters.Where(parameter => parameter.Role == Role.Out);

    public IEnumerable<ParameterPlan> Inputs => Parameters.Where(parameter => parameter.Role != Role.Out);
}

/// <summary>What a method's results depend on besides its arguments.</summary>
internal enum Receiver
{
    /// <summary>A static member, or a function that captures nothing.</summary>
    None,

    /// <summary>An instance of the user's class or interface.</summary>
    Object,

    /// <summary>The value of the user's struct.</summary>
    Struct,

    /// <summary>Captured variables.</summary>
    Closure,
}
