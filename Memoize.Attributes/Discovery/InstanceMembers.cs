using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Discovery;

/// <summary>The members used so far that can keep entries for an object, remembered by its type.</summary>
internal sealed class InstanceMembers
{
    private static readonly ConditionalWeakTable<Type, InstanceMembers> ByType =
        Unloading.WeakTable<Type, InstanceMembers>();

    // They are held weakly, so their assemblies can unload.
    private List<WeakReference> _members = [];
    private long _version;

    public static List<Member> Of(object instance)
    {
        var version = Member.All.Additions;
        var known = ByType.GetValue(instance.GetType(), _ => new());
        lock (known)
        {
            if (known._version != version)
            {
                known._members = Member.All.Snapshot().FindAll(member => BelongsTo(member, instance))
                    .ConvertAll(member => new WeakReference(member));
                known._version = version;
            }

            return [.. known._members.Select(member => member.Target).OfType<Member>()];
        }
    }

    private static bool BelongsTo(Member member, object instance) =>
        member.Has(MethodTraits.PerInstance) && member.DeclaringType.IsInstanceOfType(instance)
        && ((IWovenMethod)member.Woven).InstanceFor(instance) == instance;
}
