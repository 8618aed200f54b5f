namespace Memoize;

/// <summary>
/// Caches the results of a method or property by its arguments. The build rewrites the method itself, so every call
/// passes through the cache, recursive ones included.
/// </summary>
/// <remarks>
/// Durations are written like <c>500ms</c>, <c>30s</c>, <c>5 min</c>, <c>1h30m</c>, <c>7d</c> or <c>00:05:00</c>.
/// </remarks>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, Inherited = false)]
public sealed class MemoizeAttribute : Attribute
{
    /// <summary>The most entries that one cache keeps. Unset, there is no limit.</summary>
    public int MaxSize { get; set; }

    /// <summary>How long a result is served after it was computed.</summary>
    public string? ExpireAfter { get; set; }

    /// <summary>How long a result is kept after it was last used.</summary>
    public string? ExpireAfterIdle { get; set; }

    /// <summary>How many calls one result serves, the computing call included.</summary>
    public int ExpireAfterUses { get; set; }

    /// <summary>The age past which a result is still served, but recomputed in the background.</summary>
    public string? RefreshAfter { get; set; }

    /// <summary>
    /// How long a call waits for another caller's load before it runs the body itself. The default is 30s.
    /// </summary>
    public string? MaxWait { get; set; }

    /// <summary>What the entries belong to, and so when they end.</summary>
    public MemoLifetime Lifetime { get; set; }

    /// <summary>Whether all instances share the entries.</summary>
    public bool IgnoreThis { get; set; }

    /// <summary>Whether the entries are kept across isolations. Meant for costly pure methods under test.</summary>
    public bool IgnoreIsolation { get; set; }

    /// <summary>Whether the current culture and UI culture join the key.</summary>
    public bool VaryByCulture { get; set; }

    /// <summary>
    /// Whether recursion continues on another thread's stack when this one is full. Held locks and thread-static
    /// fields do not follow it there.
    /// </summary>
    public bool GrowStack { get; set; }

    /// <summary>
    /// Whether results are shared between processes, through Memoize.Distributed or Memoize.Sqlite. Until one of them
    /// is set up, results are cached in memory only.
    /// </summary>
    public bool Distributed { get; set; }

    /// <summary>The name of a method that takes the same parameters and returns the key.</summary>
    public string? Key { get; set; }

    /// <summary>The name of a method that copies a result. Every caller gets a copy.</summary>
    public string? Copy { get; set; }

    /// <summary>The name of the field or property whose <see cref="MemoStore"/> holds the entries.</summary>
    public string? Store { get; set; }
}
