using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Sharing;

/// <summary>What a distributed member asks after a local miss, and tells of its invalidations.</summary>
/// <remarks>
/// Memoize.Distributed implements it. That package sees the library through this namespace alone, so like
/// <c>CompilerServices</c> what it uses keeps its names.
/// </remarks>
internal abstract class SharedLevel
{
    private static volatile SharedLevel? s_installed;

    public static SharedLevel? Installed
    {
        get => s_installed;
        set => s_installed = value;
    }

    /// <summary>The level that this flow may touch: none inside an isolation.</summary>
    public static SharedLevel? Current =>
        Installed is { } level && AmbientMode.Isolation == Isolation.Process ? level : null;

    /// <summary>The distributed members that have been used so far.</summary>
    public static IEnumerable<SharedMember> Members =>
        Member.All.Snapshot().Select(member => member.Shared).OfType<SharedMember>();

    public static void DropTag(string tag) => CacheContext.OfProcess.Tags.Invalidate(tag);

    /// <summary>Drops every local entry that another process could have invalidated.</summary>
    public static void DropEverything()
    {
        CacheContext.OfProcess.Tags.InvalidateAll();
        foreach (var member in Members)
        {
            member.DropEntries();
        }
    }

    /// <summary>Gives the shared result, or else runs the body on this thread and shares what it returns.</summary>
    public abstract T Run<T>(LocalRun run, Func<T> body, CancellationToken token);

    /// <summary>The same for a task. One that fails is passed on as it is.</summary>
    public abstract Task<T> RunAsync<T>(LocalRun run, Func<Task<T>> body, CancellationToken token);

    /// <summary>Like the next two, it is called after the local entries have been dropped.</summary>
    public abstract void Invalidate(SharedMember member, object?[] keyValues);

    /// <summary>The same for later, when the arguments may have changed.</summary>
    public virtual Action PrepareToInvalidate(SharedMember member, object?[] keyValues) =>
        () => Invalidate(member, keyValues);

    public abstract void Clear(SharedMember member);

    public abstract void InvalidateTag(string tag);
}
