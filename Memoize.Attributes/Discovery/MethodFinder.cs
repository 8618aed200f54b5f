using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Memoize.Storage;

namespace Memoize.Discovery;

/// <summary>
/// Finds a method's generated class by the name that the weaver gives it, whether or not the method has been called.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Kept)]
internal static class MethodFinder
{
    private const string Kept = "The class names itself to MethodOptions, and exists wherever its method is.";

    private static readonly ConditionalWeakTable<MethodInfo, IWovenMethod> Found = new();

    public static IWovenMethod? Find(MethodInfo method)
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
        var woven = type.GetNestedTypes(BindingFlags.NonPublic)
            .Where(nested => nested.Name.Replace("\\", "").StartsWith(prefix, StringComparison.Ordinal))
            .Select(nested => Close(nested, typeArguments)?.GetField("Instance")?.GetValue(null) as IWovenMethod)
            .FirstOrDefault(candidate => candidate is not null && Describes(candidate.Member, method));
        woven ??= FindAmongUsed(method);
        return woven is null ? null : Found.GetValue(method, _ => woven);
    }

    /// <summary>For programs whose nested types an obfuscator has renamed, or a trimmer hidden.</summary>
    public static IWovenMethod? FindAmongUsed(MethodInfo method) =>
        (IWovenMethod?)Member.All.Snapshot().Find(member => Describes(member, method))?.Woven;

    /// <summary>A generic method, and those of its other instantiations that have been used.</summary>
    public static List<IWovenMethod> InstantiationsOf(MethodInfo method) => Find(method) is null
        ? []
        : [.. Member.All.Snapshot().Where(member => MarkedAs(member, method) is not null)
            .Select(member => (IWovenMethod)member.Woven)];

    private static Type? Close(Type woven, Type[] typeArguments)
    {
        if (woven.GetGenericArguments().Length != typeArguments.Length)
        {
            return null;
        }

        try
        {
            return typeArguments.Length == 0 ? woven : woven.MakeGenericType(typeArguments);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            // The class of an overload with other constraints, or one that was never compiled for these arguments.
            return null;
        }
    }

    private static bool Describes(Member member, MethodInfo method) =>
        MarkedAs(member, method)?.GetGenericArguments().SequenceEqual(method.GetGenericArguments()) == true;

    private static MethodBase? MarkedAs(Member member, MethodInfo method) =>
        member.DeclaringType == method.DeclaringType
        && MethodBase.GetMethodFromHandle(member.Options.Method, member.Options.DeclaringType) is { } marked
        && Dispatch.IsSameDefinition(marked, method)
            ? marked
            : null;
}
