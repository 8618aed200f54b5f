using Memoize.CompilerServices;

namespace Memoize.Loading;

/// <summary>
/// For a body that runs after its caller has gone on. The caller is free to change what it passed, and a result made
/// from that belongs to another key.
/// </summary>
internal static class ArgumentCheck
{
    private const string Changed =
        "the arguments have changed since the call. Pass ones that neither the caller nor the body changes.";

    /// <summary>Returns why the arguments no longer make the key, or null if they do. It never throws.</summary>
    public static object? FindChange<TKey, TValue>(MemoCall<TValue> call, TKey key)
        where TKey : struct, IMemoKey<TKey>
    {
        try
        {
            if (call.Probe() is not TKey probe)
            {
                return null;
            }

            var isSame = probe.IsUsable && probe.Hash(0) == key.Hash(0) && probe.Matches(key);
            probe.Release();
            return isSame ? null : Changed;
        }
        catch (Exception error)
        {
            // The load must still end its claim.
            return error;
        }
    }
}
