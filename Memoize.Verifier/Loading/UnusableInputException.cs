namespace Memoize.Verifier.Loading;

/// <summary>The input cannot be examined. The message is one line that follows the file's name.</summary>
internal sealed class UnusableInputException(string message) : Exception(message);
