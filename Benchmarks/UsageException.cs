namespace Benchmarks;

internal sealed class UsageException(string message) : Exception(message);
