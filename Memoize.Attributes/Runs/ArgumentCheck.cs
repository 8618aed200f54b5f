using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>
/// For a body that runs after its caller has gone on. The caller is free to change what it passed, and a result made
/// from that belongs to another key.
/// </summary>
internal static class ArgumentCheck
{
    private const string Changed =
        "the arguments have changed since the call. Pass ones that neither the caller nor the body changes.";

    /// <summary>Returns why the arguments no longer make the key, or null if they do. It never throws.</summary>
    public static object? FindChange<TKey, TValue>(
        MemoCall<TValue> call, Table<TKey, TValue> table, TKey key, uint hash)
        where TKey : struct, IMemoKey<TKey>
    {
        try
        {
            if (call.Probe() is not TKey probe)
            {
                return null;
            }

            var isSame = probe.IsUsable && table.HashOf(probe) == hash && probe.Matches(key);
            probe.Release();
            return isSame ? null : Changed;
        }
        catch (Exception error)
        {
            // The run must still end its claim.
            return error;
        }
    }
}
