namespace Memoize.Dependencies;

/// <summary>Pushes invalidations from tags and files to everything built on them.</summary>
/// <remarks>
/// One lock guards all links, and is held for the whole of an invalidation. So when any <c>InvalidateTag</c> returns,
/// the dependent entries are gone, and a dependent that subscribes later is told at once. Caches' locks are taken under
/// it, never the other way round. No user code and no file access runs under it.
/// </remarks>
internal static class DependencyGraph
{
    /// <summary>The time of a change that was only noticed later, as a file's is: before every caller.</summary>
    public const long UnknownTime = 1;

    public static readonly object Gate = new();

    private static long s_now = UnknownTime;

    /// <summary>A logical clock that each tag invalidation advances.</summary>
    public static long Now => Volatile.Read(ref s_now);

    public static long Advance() => Interlocked.Increment(ref s_now);

    public static void Subscribe(IDependent dependent, Dependency dependency)
    {
        lock (Gate)
        {
            if (dependency.IsValid)
            {
                dependency.AddDependent(dependent);
            }
            else
            {
                Invalidate(dependent, dependency.InvalidatedAt);
            }
        }
    }

    public static void Invalidate(IDependent first, long time)
    {
        lock (Gate)
        {
            // A loop, because a chain of unions is as long as the recursion that built it.
            var pending = new Stack<IDependent>();
            pending.Push(first);
            while (pending.Count > 0)
            {
                pending.Pop().Invalidate(time, pending);
            }
        }
    }
}
