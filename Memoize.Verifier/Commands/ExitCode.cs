namespace Memoize.Verifier.Commands;

/// <summary>In rising order of severity: a run over several assemblies ends with the highest.</summary>
internal static class ExitCode
{
    public const int Sound = 0;
    public const int Findings = 1;
    public const int UnusableInput = 2;
}
