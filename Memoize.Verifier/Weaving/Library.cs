using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Recognizes what woven code uses of the run-time library, and of its own module.</summary>
internal static class Library
{
    private const string Services = "Memoize.CompilerServices";

    public static CustomAttribute? Mark(this ICustomAttributeProvider member) =>
        member.Attribute("Memoize.MemoizeAttribute");

    public static bool IsSite(this TypeDefinition type) =>
        type is { IsNested: true, BaseType: { Namespace: Services, Name: var name } }
        && name.EndsWith("MemoSite`2", StringComparison.Ordinal);

    public static bool IsDeferredCall(this TypeDefinition type) =>
        type.BaseType is { Namespace: Services, Name: "MemoCall`1" };

    public static bool CallsLibrary(this Instruction instruction, params string[] names) =>
        instruction.Operand is MethodReference { DeclaringType.Namespace: Services } method
        && names.Contains(method.Name);

    public static bool CallsLibrary(this MethodDefinition method, params string[] names) =>
        method.Instructions().Any(instruction => instruction.CallsLibrary(names));

    public static bool MakesOptions(this Instruction instruction) =>
        instruction.Operand is MethodReference { Name: ".ctor", DeclaringType.FullName: $"{Services}.SiteOptions" };

    /// <summary>Whether the compiler added this type to hold captured variables.</summary>
    public static bool IsClosure(this TypeReference type) =>
        type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal);

    /// <summary>The method or field of this module that an instruction names, if any.</summary>
    public static IMemberDefinition? LocalMember(this Instruction instruction) =>
        instruction.Operand is MemberReference member and not TypeReference
        && member.DeclaringType is not (ArrayType or GenericParameter) && member.DeclaringType.Scope == member.Module
            ? member.Resolve()
            : null;
}
