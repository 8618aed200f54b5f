namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// The methods that a delegate may lead to: those that any code of the module turns into a delegate of its type. A
/// parser whose rules call each other through a table of delegates is recursive in no other way.
/// </summary>
internal sealed class DelegateTargets(ModuleDefinition module)
{
    // Reading every body of the module is slow, so it waits until a delegate is invoked.
    private readonly Lazy<ILookup<string, (TypeReference Type, Instruction Address)>> _byOpenName = new(() => (
        from type in module.GetTypes()
        from method in type.Methods
        where method.HasBody
        from address in method.Body.Instructions
        where address is { OpCode.Code: Code.Ldftn or Code.Ldvirtftn, Next.OpCode.Code: Code.Newobj }
        select (Type: ((MethodReference)address.Next.Operand).DeclaringType, Address: address))
        .ToLookup(creation => creation.Type.GetElementType().FullName));

    public static bool IsInvoke(MethodReference method) =>
        method.Name == "Invoke" && method.DeclaringType.Definition()?.BaseType?.FullName == "System.MulticastDelegate";

    /// <summary>The instructions that load the methods' addresses.</summary>
    public IEnumerable<Instruction> Of(TypeReference type) => _byOpenName.Value[type.GetElementType().FullName]
        .Where(creation => creation.Type.Arguments().Zip(type.Arguments(), MayBeSame).All(fits => fits))
        .Select(creation => creation.Address);

    private static bool MayBeSame(TypeReference first, TypeReference second) =>
        first.ContainsGenericParameter || second.ContainsGenericParameter || TypeMatcher.Same(first, second);
}
