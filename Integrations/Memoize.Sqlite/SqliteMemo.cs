using System.Diagnostics.CodeAnalysis;
using Memoize.Sqlite;

namespace Memoize;

/// <summary>Keeps the results of members with <c>[Memoize(Distributed = true)]</c> in a local file.</summary>
public static class SqliteMemo
{
    /// <summary>
    /// Shares results with the other processes that use the file, and with later runs. A file that cannot be used is
    /// reported in the trace and left as it is, and results are then cached in memory only.
    /// </summary>
    /// <param name="path">The file, on a local disk. It and its folder are created if they are missing.</param>
    /// <returns>What undoes it, and closes the file.</returns>
    [RequiresUnreferencedCode(DistributedMemo.UsesReflection)]
    [RequiresDynamicCode(DistributedMemo.UsesReflection)]
    public static IDisposable Use(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return new SqliteLevel(Path.GetFullPath(path), TimeSpan.FromSeconds(5));
    }
}
