namespace Memoize.Dependencies;

/// <summary>
/// When tags were last invalidated, for loads that name a tag afterwards. It is used under the graph's lock.
/// </summary>
/// <remarks>
/// It keeps two generations of hashes, so a load that never ends cannot make it grow. Any tag may have been invalidated
/// in the time that it has forgotten. That, like a collision, can only keep a result out of the cache.
/// </remarks>
internal sealed class TagHistory
{
    public const int GenerationSize = 16_384;

    private Dictionary<ulong, Times> _newer = [];
    private Dictionary<ulong, Times> _older = [];
    private long _olderUntil;
    private long _forgottenUntil;

    public void Add(string tag, long time)
    {
        var hash = ByteHash.Of(tag);
        _newer[hash] = new Times(Latest: time, Previous: Find(hash).Latest);
        if (_newer.Count == GenerationSize)
        {
            (_forgottenUntil, _olderUntil) = (_olderUntil, time);
            (_older, _newer) = (_newer, _older);
            _newer.Clear();
        }
    }

    public void AddAll(long time)
    {
        _forgottenUntil = _olderUntil = time;
        _newer.Clear();
        _older.Clear();
    }

    /// <summary>The earliest time after <paramref name="start"/> at which the tag may have been invalidated.</summary>
    public long? FirstAfter(string tag, long start)
    {
        var times = Find(ByteHash.Of(tag));
        return times.Latest <= start ? null : times.Previous <= start ? times.Latest : start + 1;
    }

    private Times Find(ulong hash) => _newer.TryGetValue(hash, out var times) || _older.TryGetValue(hash, out times)
        ? times
        : new Times(_forgottenUntil, _forgottenUntil);

    private readonly record struct Times(long Latest, long Previous);
}
