using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>
/// The key of a call, or one part of it. Woven code builds a <em>probe</em>, which may borrow buffers and the caller's
/// objects. The cache ends each probe once, with <see cref="Keep"/> or <see cref="Release"/>; one that an exception
/// leaves unended is only garbage.
/// </summary>
/// <typeparam name="TSelf">The implementing struct, so that caches are compiled for it.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IMemoKey<TSelf>
    where TSelf : struct, IMemoKey<TSelf>
{
    /// <summary>False when an argument cannot be a key, and the call must run uncached.</summary>
    bool IsUsable { get; }

    /// <summary>Whether <see cref="Matches"/> may run user code or take long, so must not run under a lock.</summary>
    bool MatchesOutsideLock { get; }

    /// <summary>
    /// Mixes this key into <paramref name="hash"/>. Entries keep no hash, so this must be cheap, run no user code, and
    /// never change its answer.
    /// </summary>
    ulong Hash(ulong hash);

    /// <summary>Whether this key, a probe or a kept one, names the same entry as a kept key.</summary>
    bool Matches(TSelf kept);

    /// <summary>Ends the probe, and returns an equal key that is safe to store.</summary>
    TSelf Keep();

    /// <summary>Ends the probe without storing it.</summary>
    void Release();

    /// <summary>Adds the non-null <see cref="WeakKeyAttribute"/> arguments to <paramref name="targets"/>.</summary>
    void AddWeakTargets(List<object> targets);
}
