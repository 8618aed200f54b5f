using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>
/// Sees through the classes that containers and mocking libraries generate at run time. Their methods are never woven,
/// though Castle copies <see cref="MemoizeAttribute"/> onto them.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Generated)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Generated)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Generated)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Generated)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Generated)]
internal static class Proxies
{
    private const string Generated = "Only a class that was generated at run time comes this far.";

    /// <summary>The method that a proxy's method passes its calls on to, and the object that it runs on.</summary>
    public static (MethodInfo Method, object Target) Follow(MethodInfo method, object target)
    {
        if (method.DeclaringType is not { IsClass: true, Assembly.IsDynamic: true } proxy
            || (Overrides.BaseOf(method) ?? InterfaceMethodOf(method, proxy)) is not { } proxied)
        {
            return (method, target);
        }

        return TargetOf(target) is { } inner && proxied.DeclaringType!.IsInstanceOfType(inner)
            ? Follow(Dispatch.Resolve(proxied, inner.GetType()), inner)
            : Follow(Dispatch.Resolve(proxied, proxy.BaseType!), target);
    }

    /// <summary>The other object that a Castle proxy forwards to, if it has one.</summary>
    public static object? TargetOf(object instance)
    {
        var type = instance.GetType();
        var accessor = type.Assembly.IsDynamic ? type.GetInterface("Castle.DynamicProxy.IProxyTargetAccessor") : null;
        var target = accessor?.GetMethod("DynProxyGetTarget")?.Invoke(instance, null);
        return target == instance ? null : target;
    }

    private static MethodInfo? InterfaceMethodOf(MethodInfo method, Type proxy)
    {
        foreach (var implemented in proxy.GetInterfaces())
        {
            var map = proxy.GetInterfaceMap(implemented);
            var index = Array.FindIndex(map.TargetMethods, candidate => Dispatch.IsSameDefinition(candidate, method));
            if (index >= 0)
            {
                var declared = map.InterfaceMethods[index];
                return method.IsGenericMethod ? declared.MakeGenericMethod(method.GetGenericArguments()) : declared;
            }
        }

        return null;
    }
}
