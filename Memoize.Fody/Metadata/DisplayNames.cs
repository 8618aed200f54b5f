using System.Text.RegularExpressions;

namespace Memoize.Fody.Metadata;

/// <summary>Names as the user wrote them.</summary>
internal static class DisplayNames
{
    private static readonly Regex TypeDecoration = new(@"^<.*>F[0-9A-F]+__|`\d+$");

    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["System.Boolean"] = "bool",
        ["System.Byte"] = "byte",
        ["System.Char"] = "char",
        ["System.Decimal"] = "decimal",
        ["System.Double"] = "double",
        ["System.Int16"] = "short",
        ["System.Int32"] = "int",
        ["System.Int64"] = "long",
        ["System.Object"] = "object",
        ["System.SByte"] = "sbyte",
        ["System.Single"] = "float",
        ["System.String"] = "string",
        ["System.UInt16"] = "ushort",
        ["System.UInt32"] = "uint",
        ["System.UInt64"] = "ulong",
        ["System.Void"] = "void",
    };

    /// <summary>Such as <c>Shop.Price</c>, <c>Outer.Inner.Total</c> or <c>Coins.Ways.Go</c>.</summary>
    public static string Of(MethodDefinition method)
    {
        var outer = CompilerNames.Function(method)?.Outer.Replace("<Main>$", "Main").TrimStart('.');
        var name = outer is null ? Simple(method) : $"{outer}.{Simple(method)}";
        for (var type = CompilerNames.UserType(method.DeclaringType); type is not null; type = type.DeclaringType)
        {
            name = $"{Simple(type)}.{name}";
        }

        return name;
    }

    public static string Of(TypeReference type) => type.WithoutModifiers() switch
    {
        ArrayType array => $"{Of(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        ByReferenceType reference => $"ref {Of(reference.ElementType)}",
        PointerType pointer => $"{Of(pointer.ElementType)}*",
        FunctionPointerType => "delegate*",
        GenericInstanceType nullable when nullable.OpenName() == TypeFacts.Nullable => $"{List(nullable)}?",
        GenericInstanceType tuple when Simple(tuple) == "ValueTuple" => $"({List(tuple)})",
        GenericInstanceType instance => $"{Simple(instance)}<{List(instance)}>",
        var named => Keywords.TryGetValue(named.FullName, out var keyword) ? keyword : Simple(named),
    };

    public static string Simple(TypeReference type) => TypeDecoration.Replace(type.Name, "");

    public static string Simple(MethodDefinition method)
    {
        if (CompilerNames.Function(method) is { } function)
        {
            return function.Name ?? "lambda";
        }

        var name = method.ShortName();
        return IsAccessor(method) ? name.Substring(name.IndexOf('_') + 1) : name;
    }

    // The code of an extension property is in an ordinary method, named like the accessor in the skeleton.
    private static bool IsAccessor(MethodDefinition method) =>
        method.IsGetter || method.IsSetter || method.DeclaringType.NestedTypes.Where(CompilerNames.IsExtensionSkeleton)
            .SelectMany(skeleton => skeleton.Methods)
            .Any(other => other.Name == method.Name && (other.IsGetter || other.IsSetter));

    private static string List(GenericInstanceType type) => string.Join(", ", type.GenericArguments.Select(Of));
}
