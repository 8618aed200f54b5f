using System.Reflection;

namespace Memoize.Distributed;

/// <summary>Names types and fields, for hashes and for messages.</summary>
internal static class TypeNames
{
    public static bool IsFramework(Type type) =>
        IsSystem(type.Namespace) && type.Assembly.GetName().Name is var name && IsSystem(name);

    /// <summary>The same in every build. Framework types move between assemblies, so theirs is left out.</summary>
    public static string Stable(Type type) => type switch
    {
        { IsSZArray: true } => $"{Stable(type.GetElementType()!)}[]",
        { IsArray: true } => $"{Stable(type.GetElementType()!)}[{new string('*', type.GetArrayRank())}]",
        { IsConstructedGenericType: true } =>
            $"{Stable(type.GetGenericTypeDefinition())}<{string.Join(",", type.GenericTypeArguments.Select(Stable))}>",
        _ => IsFramework(type) ? $"{type.FullName}" : $"[{type.Assembly.GetName().Name}]{type.FullName ?? $"{type}"}",
    };

    public static string Display(Type type) => type switch
    {
        { IsArray: true } => $"{Display(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]",
        { IsConstructedGenericType: true } =>
            $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Display))}>",
        _ => type.Name,
    };

    /// <summary>A property's or a primary constructor's hidden field goes by the name in the source.</summary>
    public static string Display(FieldInfo field) => $"{Display(field.DeclaringType!)}."
        + (field.Name is ['<', not '>', ..] name ? name[1..].Split('>')[0] : field.Name);

    private static bool IsSystem(string? name) =>
        name is "System" || name?.StartsWith("System.", StringComparison.Ordinal) == true;
}
