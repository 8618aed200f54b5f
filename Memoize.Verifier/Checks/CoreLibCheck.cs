using Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>Finds references that a weaver took from the runtime it ran on, and not from the project's own.</summary>
internal static class CoreLibCheck
{
    private const string CoreLib = "System.Private.CoreLib";

    public static IEnumerable<Fault> Run(ModuleDefinition module)
    {
        if (module.AssemblyReferences.All(reference => reference.Name != CoreLib))
        {
            return [];
        }

        const string Message = $"refers to {CoreLib}, which is private to one runtime and breaks builds against it";
        var uses =
            from method in module.AllMethods()
            from instruction in method.Instructions()
            where instruction.Operand is MemberReference member && IsFromCoreLib(member)
            select new Fault(Rule.CoreLib, Message, method, instruction.Offset);
        return uses.DefaultIfEmpty(new Fault(Rule.CoreLib, $"the assembly {Message}", module.Types[0]));
    }

    private static bool IsFromCoreLib(MemberReference? member) => member switch
    {
        null or GenericParameter or FunctionPointerType => false,
        IGenericInstance instance when instance.GenericArguments.Any(IsFromCoreLib) => true,
        TypeSpecification specification => IsFromCoreLib(specification.ElementType),
        TypeReference type => type.Scope.Name == CoreLib,
        _ => IsFromCoreLib(member.DeclaringType),
    };
}
