using System.Reflection;

namespace Memoize.Discovery;

/// <summary>Compares parameter lists. Type parameters count by position, as an override may rename them.</summary>
internal static class Signatures
{
    public static bool HaveSameParameters(MethodInfo first, MethodInfo second) =>
        first.GetGenericArguments().Length == second.GetGenericArguments().Length
        && AreSame(ParameterTypes(first), ParameterTypes(second));

    private static Type[] ParameterTypes(MethodInfo method) =>
        Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);

    private static bool AreSame(Type[] first, Type[] second) =>
        first.Length == second.Length && first.Zip(second, AreSame).All(same => same);

    private static bool AreSame(Type first, Type second) => first switch
    {
        { ContainsGenericParameters: false } => first == second,
        { IsGenericParameter: true } =>
            second.IsGenericParameter && first.GenericParameterPosition == second.GenericParameterPosition,
        { HasElementType: true } =>
            (first.IsByRef, first.IsPointer, RankOf(first)) == (second.IsByRef, second.IsPointer, RankOf(second))
            && AreSame(first.GetElementType()!, second.GetElementType()!),
        _ => first.IsGenericType
            && second.IsGenericType
            && first.GetGenericTypeDefinition() == second.GetGenericTypeDefinition()
            && AreSame(first.GetGenericArguments(), second.GetGenericArguments()),
    };

    private static int RankOf(Type type) => type.IsArray ? type.GetArrayRank() : 0;
}
