using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>Finds the body that a virtual or interface call would run, without running it.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Kept)]
internal static class Dispatch
{
    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private const string Kept = "Woven code takes the handle of each memoized method, which keeps it reflectable.";

    public static MethodInfo Resolve(MethodInfo method, Type targetType)
    {
        if (!method.IsVirtual)
        {
            return method;
        }

        var definition = method.IsGenericMethod ? method.GetGenericMethodDefinition() : method;
        var resolved = method.DeclaringType!.IsInterface
            ? Implementation(definition, targetType)
            : Override(definition, targetType);
        return resolved.IsGenericMethodDefinition ? resolved.MakeGenericMethod(method.GetGenericArguments()) : resolved;
    }

    public static bool IsSameDefinition(MethodBase first, MethodBase second) =>
#if NET
        first.HasSameMetadataDefinitionAs(second);
#else
        first.MetadataToken == second.MetadataToken && first.Module == second.Module;
#endif

    private static MethodInfo Implementation(MethodInfo method, Type targetType)
    {
        // The object may implement only a variant of the interface that the call names.
        var named = method.DeclaringType!;
        var interfaces = targetType.GetInterfaces();
        var implemented = interfaces.Contains(named) || !named.IsGenericType
            ? named
            : interfaces.FirstOrDefault(candidate => candidate.IsGenericType
                && candidate.GetGenericTypeDefinition() == named.GetGenericTypeDefinition()
                && named.IsAssignableFrom(candidate));
        if (implemented is null || targetType.IsArray)
        {
            return method;
        }

        var map = targetType.GetInterfaceMap(implemented);
        var index = Array.FindIndex(map.InterfaceMethods, candidate => IsSameDefinition(candidate, method));
        return index < 0 ? method : map.TargetMethods[index] ?? method;
    }

    private static MethodInfo Override(MethodInfo method, Type? type)
    {
        if (type is null || type == method.DeclaringType)
        {
            return method;
        }

        var inherited = Override(method, type.BaseType);
        return type.GetMethods(Declared).FirstOrDefault(candidate => Overrides(candidate, inherited)) ?? inherited;
    }

    private static bool Overrides(MethodInfo candidate, MethodInfo inherited) =>
        candidate.IsVirtual
        && candidate.Name == inherited.Name
        && (IsSameDefinition(candidate.GetBaseDefinition(), inherited.GetBaseDefinition())
            || (HasCovariantReturn(candidate) && ParametersOf(candidate).SequenceEqual(ParametersOf(inherited))));

    /// <summary>Such an override takes a new slot, so reflection does not link it to its base.</summary>
    private static bool HasCovariantReturn(MethodInfo method) =>
        method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "PreserveBaseOverridesAttribute");

    private static IEnumerable<string> ParametersOf(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType.ToString());
}
