using Memoize.Dependencies;

namespace Memoize.Storage;

/// <summary>What the caches of the process, or of one isolation, have in common.</summary>
internal class CacheContext(Clock? clock)
{
    public static readonly CacheContext OfProcess = new(clock: null);

    // Made on first use, which most programs never come to.
    private Tags? _tags;

    public Clock Clock => clock ?? Clock.OfProcess;

    public Tags Tags => _tags ?? LazyInitializer.EnsureInitialized(ref _tags, () => new())!;
}
