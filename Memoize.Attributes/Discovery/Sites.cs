using System.Runtime.CompilerServices;
using Memoize.Collections;
using Memoize.CompilerServices;

namespace Memoize.Discovery;

/// <summary>
/// The memoized methods that have been used so far. They are held weakly, so their assemblies can unload.
/// </summary>
internal static class Sites
{
    private static readonly WeakList<MemoSite> Known = new();
    private static readonly ConditionalWeakTable<Type, InstanceSites> ByInstanceType =
        Unloading.WeakTable<Type, InstanceSites>();
    private static int s_lastId;
    private static int s_version;

    public static List<MemoSite> All => Known.Snapshot();

    public static int NextId() => Interlocked.Increment(ref s_lastId);

    public static void Add(MemoSite site)
    {
        Known.Add(site);
        Interlocked.Increment(ref s_version);
    }

    /// <summary>The methods that can keep entries for this object.</summary>
    public static List<MemoSite> Of(object instance)
    {
        var current = Volatile.Read(ref s_version);
        var cached = ByInstanceType.GetValue(instance.GetType(), _ => new());
        lock (cached)
        {
            if (cached.Version != current)
            {
                cached.Sites = All.FindAll(site => site.IsMemberOf(instance))
                    .ConvertAll(site => new WeakReference(site));
                cached.Version = current;
            }

            return [.. cached.Sites.Select(site => site.Target).OfType<MemoSite>()];
        }
    }

    private sealed class InstanceSites
    {
        public int Version { get; set; }

        public List<WeakReference> Sites { get; set; } = [];
    }
}
