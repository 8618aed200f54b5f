namespace Tests.Weaving.Harness;

internal sealed record WeavingError(string Text, string? File, int? Line)
{
    public string Code => Text[..Text.IndexOf(':', StringComparison.Ordinal)];
}

/// <summary>The errors of a weaver run, or else the assembly it wrote.</summary>
internal sealed class WeavingResult(IReadOnlyList<WeavingError> errors, AssemblyImage? image)
{
    public IReadOnlyList<WeavingError> Errors => errors;

    /// <summary>In MSBuild's format: <c>Source.cs(3,5): warning MEMO109: ...</c></summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What a build shows at detailed verbosity.</summary>
    public IReadOnlyList<string> Log { get; init; } = [];

    /// <summary>Fails the test if there were errors.</summary>
    public AssemblyImage Image => image ?? throw new InvalidOperationException(string.Join('\n', errors));
}
