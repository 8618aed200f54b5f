namespace Memoize.Storage;

/// <summary>
/// The keys of a cache whose data has an uncommitted change. It is used under the cache's lock, and so goes by hashes:
/// a collision only keeps another key out of the cache for a while.
/// </summary>
internal sealed class Suspensions
{
    private readonly Dictionary<ulong, int> _byHash = [];
    private int _ofAllKeys;

    public bool AreEmpty => _ofAllKeys == 0 && _byHash.Count == 0;

    public bool Cover(ulong hash) => _ofAllKeys > 0 || _byHash.ContainsKey(hash);

    /// <param name="hash">That of a key, or null for all keys.</param>
    /// <param name="change">One to begin a suspension, minus one to end it.</param>
    public void Count(ulong? hash, int change)
    {
        if (hash is not { } key)
        {
            _ofAllKeys += change;
        }
        else if ((_byHash[key] = (_byHash.TryGetValue(key, out var count) ? count : 0) + change) == 0)
        {
            _byHash.Remove(key);
        }
    }
}
