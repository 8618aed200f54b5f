using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>Writes types and members much as C# does, without resolving anything.</summary>
internal static class Names
{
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
        ["System.IntPtr"] = "nint",
        ["System.Object"] = "object",
        ["System.SByte"] = "sbyte",
        ["System.Single"] = "float",
        ["System.String"] = "string",
        ["System.UInt16"] = "ushort",
        ["System.UInt32"] = "uint",
        ["System.UInt64"] = "ulong",
        ["System.UIntPtr"] = "nuint",
        ["System.Void"] = "void",
    };

    public static string Of(TypeReference type) => type switch
    {
        GenericParameter => type.Name,
        ArrayType array => $"{Of(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        ByReferenceType reference => $"ref {Of(reference.ElementType)}",
        Mono.Cecil.PointerType pointer => $"{Of(pointer.ElementType)}*",
        FunctionPointerType => "delegate*",
        GenericInstanceType instance => Of(instance.ElementType, [.. instance.GenericArguments.Select(Of)]),
        TypeSpecification decorated => Of(decorated.ElementType),
        _ => Of(type, [.. type.GenericParameters.Select(Of)]),
    };

    public static string Of(TypeReference type, string[] arguments)
    {
        if (Keywords.TryGetValue(type.FullName, out var keyword))
        {
            return keyword;
        }

        // A nested type's arguments begin with those of the types around it; its name counts only its own.
        var tick = type.Name.LastIndexOf('`');
        var (name, own) = tick > 0 && int.TryParse(type.Name.AsSpan(tick + 1), out var arity)
            ? (type.Name[..tick], Math.Clamp(arity, 0, arguments.Length))
            : (type.Name, 0);
        var outer = type.IsNested ? $"{Of(type.DeclaringType, arguments[..^own])}." : "";
        return outer + name + Angled(arguments[^own..]);
    }

    public static string Of(MethodDefinition method) =>
        $"{Of(method.DeclaringType)}.{method.Name}{Angled([.. method.GenericParameters.Select(Of)])}" +
        $"({string.Join(", ", method.Parameters.Select(TypeOf))})";

    /// <summary>A member's name with its namespace.</summary>
    public static string Qualified(IMemberDefinition member)
    {
        var outermost = (member as TypeDefinition ?? member.DeclaringType).AndEnclosing().Last();
        var name = member switch
        {
            MethodDefinition method => Of(method),
            TypeDefinition type => Of(type),
            _ => $"{Of(member.DeclaringType)}.{member.Name}",
        };
        return outermost.Namespace.Length == 0 ? name : $"{outermost.Namespace}.{name}";
    }

    public static string TypeOf(ParameterDefinition parameter) =>
        parameter.ParameterType.Referent() is { } referent && parameter.IsIn != parameter.IsOut
            ? $"{(parameter.IsOut ? "out" : "in")} {Of(referent)}"
            : Of(parameter.ParameterType);

    /// <summary>
    /// A type with its generic parameters numbered, a method's following the <paramref name="typeArity"/> of its type.
    /// Equal texts are the same type in two declarations that hold those parameters differently.
    /// </summary>
    public static string ByPosition(TypeReference type, int typeArity) => type switch
    {
        GenericParameter parameter =>
            $"#{parameter.Position + (parameter.Type == GenericParameterType.Method ? typeArity : 0)}",
        GenericInstanceType instance => instance.ElementType.FullName +
            Angled([.. instance.GenericArguments.Select(argument => ByPosition(argument, typeArity))]),
        ArrayType array => $"{ByPosition(array.ElementType, typeArity)}[{array.Rank}]",
        IModifierType modified => ByPosition(modified.ElementType, typeArity),
        TypeSpecification { ElementType: { } element } => $"{type.MetadataType} {ByPosition(element, typeArity)}",
        _ => type.FullName,
    };

    private static string Angled(string[] arguments) =>
        arguments.Length == 0 ? "" : $"<{string.Join(", ", arguments)}>";
}
