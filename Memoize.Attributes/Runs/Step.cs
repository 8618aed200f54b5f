namespace Memoize.Runs;

/// <summary>What a caller that missed does next.</summary>
internal enum Step
{
    Return,
    Wait,
    RunBody,
}
