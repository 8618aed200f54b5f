namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// The calls by which code in other assemblies can carry the async flow off, to run later or elsewhere.
/// </summary>
internal static class WorkStarters
{
    private static readonly HashSet<string> Harmless = ["Interlocked", "Lock", "Monitor", "Volatile"];

    public static bool Contains(MethodReference method)
    {
        var type = method.DeclaringType.GetElementType();
        if (type.FullName == TypeFacts.CancellationToken)
        {
            return method.Name == "Register";
        }

        return IsConcurrent(type) || IsConcurrent(method.ReturnType.GetElementType())
            || type.Name is "ParallelEnumerable" or "BackgroundWorker" or "FileSystemWatcher"
                or "AsyncVoidMethodBuilder";
    }

    private static bool IsConcurrent(TypeReference type) => type.Namespace == "System.Threading"
        ? !Harmless.Contains(type.Name) && type.FullName != TypeFacts.CancellationToken
        : type.Namespace.StartsWith("System.Threading.", StringComparison.Ordinal) || type.Namespace == "System.Timers";
}
