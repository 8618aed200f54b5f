using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>Follows a method up its chain of overrides, the way that calls of <c>base</c> go.</summary>
internal static class Overrides
{
    /// <summary>The method itself, or the nearest one that it overrides, that is memoized.</summary>
    public static MethodInfo? NearestMemoized(MethodInfo method)
    {
        MethodInfo? marked = null;
        for (var link = method; link is not null; link = BaseOf(link))
        {
            if (MethodFinder.Find(link) is not null)
            {
                return link;
            }

            // A body that is marked but not woven has no entries, so one further up that has them comes first.
            marked ??= Members.IsMemoized(link) ? link : null;
        }

        return marked;
    }

    /// <summary>The overrides that a call on such an object can run through, and then the method itself.</summary>
    public static IEnumerable<MethodInfo> UpTo(MethodInfo method, Type? targetType)
    {
        var link = targetType is null ? null : Dispatch.Resolve(method, targetType);
        for (; link is not null && !Dispatch.IsSameDefinition(link, method); link = BaseOf(link))
        {
            yield return link;
        }

        yield return method;
    }

    /// <summary>The method that this one overrides directly, if any.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Dispatch.Kept)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Dispatch.Kept)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Dispatch.Kept)]
    public static MethodInfo? BaseOf(MethodInfo method)
    {
        var declaring = method.IsVirtual ? method.DeclaringType : null;
        for (var type = declaring?.BaseType; type is not null; type = type.BaseType)
        {
            foreach (var candidate in type.GetMethods(Dispatch.Declared))
            {
                if (candidate.IsVirtual && candidate.Name == method.Name
                    && Dispatch.IsSameDefinition(Dispatch.Override(candidate, declaring!), method))
                {
                    return method.IsGenericMethod
                        ? candidate.MakeGenericMethod(method.GetGenericArguments())
                        : candidate;
                }
            }
        }

        return null;
    }
}
