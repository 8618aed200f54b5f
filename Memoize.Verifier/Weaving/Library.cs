using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Recognizes what woven code uses of the run-time library, and of its own module.</summary>
internal static class Library
{
    private const string Services = "Memoize.CompilerServices";

    public static CustomAttribute? Mark(this ICustomAttributeProvider member) =>
        member.Attribute("Memoize.MemoizeAttribute");

    /// <summary>The form of a class that the weaver generated for a method. Null for any other type.</summary>
    public static WovenForm? Form(this TypeDefinition type) =>
        type is { IsNested: true, BaseType: { Namespace: Services, Name: var name } }
            ? WovenForm.All.FirstOrDefault(form => form.BaseClasses.Contains(name))
            : null;

    public static bool IsDeferredCall(this TypeDefinition type) =>
        type.BaseType is { Namespace: Services, Name: "MemoCall`1" };

    public static bool CallsLibrary(this Instruction instruction, params string[] names) =>
        instruction.Operand is MethodReference { DeclaringType.Namespace: Services } method
        && names.Contains(method.Name);

    public static bool CallsLibrary(this MethodDefinition method, params string[] names) =>
        method.Instructions().Any(instruction => instruction.CallsLibrary(names));

    public static Instruction? LibraryCall(this MethodDefinition method, string name) =>
        method.Instructions().FirstOrDefault(instruction => instruction.CallsLibrary(name));

    public static bool CallsMemberOf(this Instruction instruction, string type, string name) =>
        instruction.CallsLibrary(name) && ((MethodReference)instruction.Operand).DeclaringType.Name == type;

    /// <summary>Which operand of <c>TryGet</c> or <c>Begin</c> is the key. The receiver is the first.</summary>
    public static int KeyOperand(this Instruction call) => ((MethodReference)call.Operand).Parameters
        .TakeWhile(parameter => !parameter.ParameterType.IsGenericParameter).Count() + 1;

    /// <summary>Whether a call's first argument is the method's traits, under the name of either form.</summary>
    public static bool PassesTraits(this Instruction call) =>
        call.Operand is MethodReference { Parameters: [{ ParameterType: { Namespace: Services } type }, ..] }
        && type.Name is "MethodTraits" or "SiteTraits";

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
