using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Discovery;

/// <summary>
/// Finds a method's site by the name that the weaver gives it, whether or not the method has been called.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Kept)]
internal static class SiteFinder
{
    private const string Kept = "A site names itself to SiteOptions, and is instantiated wherever its method is.";

    private static readonly ConditionalWeakTable<MethodInfo, MemoSite> Found = new();

    public static MemoSite? Find(MethodInfo method)
    {
        if (Found.TryGetValue(method, out var known))
        {
            return known;
        }

        if (method.DeclaringType is not { } type)
        {
            return null;
        }

        var prefix = $"<{method.Name.Substring(method.Name.LastIndexOf('.') + 1)}>Memo";
        Type[] typeArguments = [.. type.GetGenericArguments(), .. method.GetGenericArguments()];
        var site = type.GetNestedTypes(BindingFlags.NonPublic)
            .Where(nested => nested.Name.Replace("\\", "").StartsWith(prefix, StringComparison.Ordinal))
            .Select(nested => Close(nested, typeArguments)?.GetField("Instance")?.GetValue(null) as MemoSite)
            .FirstOrDefault(candidate => candidate is not null && Describes(candidate, method));
        site ??= FindAmongUsed(method);
        return site is null ? null : Found.GetValue(method, _ => site);
    }

    /// <summary>For programs whose nested types an obfuscator has renamed, or a trimmer hidden.</summary>
    public static MemoSite? FindAmongUsed(MethodInfo method) => Sites.All.Find(site => Describes(site, method));

    private static Type? Close(Type site, Type[] typeArguments)
    {
        if (site.GetGenericArguments().Length != typeArguments.Length)
        {
            return null;
        }

        try
        {
            return typeArguments.Length == 0 ? site : site.MakeGenericType(typeArguments);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            // The site of an overload with other constraints, or one that was never compiled for these arguments.
            return null;
        }
    }

    private static bool Describes(MemoSite site, MethodInfo method) =>
        site.DeclaringType == method.DeclaringType
        && MethodBase.GetMethodFromHandle(site.Options.Method, site.Options.DeclaringType) is { } marked
        && Dispatch.IsSameDefinition(marked, method)
        && marked.GetGenericArguments().SequenceEqual(method.GetGenericArguments());
}
