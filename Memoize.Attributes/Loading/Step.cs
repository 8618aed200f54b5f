namespace Memoize.Loading;

/// <summary>What a caller does next, when it could not claim its key at once.</summary>
internal enum Step
{
    Return,
    Wait,
    RunBody,
}
