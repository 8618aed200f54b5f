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

    public const string Kept = "Woven code takes the handle of each memoized method, which keeps it reflectable.";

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
        return Bridges.Follow(
            resolved.IsGenericMethodDefinition ? resolved.MakeGenericMethod(method.GetGenericArguments()) : resolved);
    }

    public static bool IsSameDefinition(MethodBase first, MethodBase second) =>
#if NET
        first.HasSameMetadataDefinitionAs(second);
#else
        first.MetadataToken == second.MetadataToken && first.Module == second.Module;
#endif

    /// <summary>The last override of a class's method, or of its generic definition, down to a type.</summary>
    public static MethodInfo Override(MethodInfo method, Type targetType)
    {
        var subclasses = new Stack<Type>();
        for (var type = targetType; type is not null && type != method.DeclaringType; type = type.BaseType)
        {
            subclasses.Push(type);
        }

        foreach (var candidate in subclasses.SelectMany(type => type.GetMethods(Declared)))
        {
            if (!candidate.IsVirtual || candidate.Name != method.Name)
            {
                continue;
            }

            if (IsSameDefinition(candidate.GetBaseDefinition(), method.GetBaseDefinition()))
            {
                method = candidate;
            }
            else if (Signatures.HaveSameParameters(candidate, method))
            {
                if (HasCovariantReturn(candidate))
                {
                    method = candidate;
                }
                else if (candidate.IsPublic || candidate.IsFamily || candidate.IsFamilyOrAssembly)
                {
                    // A "new virtual" method. Every override further down is its override.
                    break;
                }
            }
        }

        return method;
    }

    private static MethodInfo Implementation(MethodInfo method, Type targetType)
    {
        if (targetType.IsArray || ImplementedAs(method.DeclaringType!, targetType) is not { } implemented)
        {
            return method;
        }

        var map = targetType.GetInterfaceMap(implemented);
        var index = Array.FindIndex(map.InterfaceMethods, candidate => IsSameDefinition(candidate, method));
        return index < 0 ? method : map.TargetMethods[index] ?? method;
    }

    /// <summary>
    /// The object may implement variants of the interface that the call names. As in the runtime, the most derived
    /// class with any match decides, and within that class an exact match comes first.
    /// </summary>
    private static Type? ImplementedAs(Type named, Type? type)
    {
        if (type is null)
        {
            return null;
        }

        var introduced = type.GetInterfaces().Except(type.BaseType?.GetInterfaces() ?? []).ToList();
        return introduced.Contains(named) ? named : introduced.Find(IsVariant) ?? ImplementedAs(named, type.BaseType);

        bool IsVariant(Type candidate) => named.IsGenericType
            && candidate.IsGenericType
            && candidate.GetGenericTypeDefinition() == named.GetGenericTypeDefinition()
            && named.IsAssignableFrom(candidate);
    }

    /// <summary>Such an override takes a new slot, so reflection does not link it to its base.</summary>
    private static bool HasCovariantReturn(MethodInfo method) =>
        method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "PreserveBaseOverridesAttribute");
}
