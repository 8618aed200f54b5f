namespace Memoize.Fody.Planning;

/// <summary>One parameter of a marked method.</summary>
internal sealed record ParameterPlan(ParameterDefinition Definition, Role Role)
{
    public string Name => Definition.Name;

    /// <summary>The type of the value, also for a parameter passed by reference.</summary>
    public TypeReference Type => Definition.ParameterType.Dereferenced();

    public bool IsByReference => Definition.IsByReference();

    /// <summary>Whether the body can read and assign the caller's variable.</summary>
    public bool IsRef => IsByReference && Role != Role.Out && !Definition.IsReadOnly();
}

internal enum Role
{
    Key,

    /// <summary>Marked <c>[NotKey]</c>.</summary>
    Ignored,

    Token,

    Out,

    /// <summary>Captured variables, which the compiler passes to a local function in a struct.</summary>
    Closure,
}
