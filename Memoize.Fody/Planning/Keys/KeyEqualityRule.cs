namespace Memoize.Fody.Planning.Keys;

/// <summary>
/// Refuses a member that its own key's <c>Equals</c> or <c>GetHashCode</c> calls, such as a struct's memoized hash
/// code. Each look-up would start another, until the stack overflows and the process dies.
/// </summary>
internal sealed class KeyEqualityRule(MemberIndex index)
{
    private readonly Dictionary<TypeDefinition, HashSet<MethodDefinition>> _reached = [];

    public IEnumerable<Error> Check(MethodDefinition method, KeyPlan key) => key.Parts.Prepend(key.This)
        .OfType<KeyPart>()
        .Where(part => part is AnyPart or MembersPart or RecordClassPart)
        .Where(part => part.Type.Definition() == method.DeclaringType && Reached(method.DeclaringType).Contains(method))
        .Take(1)
        .Select(part => ShapeErrors.KeyEqualityCallsMember(part.Type));

    // Only calls within the type are followed: they are the ones likely to pass the key itself.
    private HashSet<MethodDefinition> Reached(TypeDefinition type)
    {
        if (_reached.TryGetValue(type, out var methods))
        {
            return methods;
        }

        _reached[type] = methods = [];
        var pending = new Stack<MethodDefinition>(
            type.Methods.Where(method => method.IsVirtual && method.ShortName() is "Equals" or "GetHashCode"));
        while (pending.Count > 0)
        {
            var method = pending.Pop();
            if (method.DeclaringType == type && method.HasBody && methods.Add(method))
            {
                var callees = method.Body.Instructions.Select(instruction => instruction.Operand)
                    .OfType<MethodReference>().Select(index.Local).OfType<MethodDefinition>();
                foreach (var callee in callees)
                {
                    pending.Push(callee);
                }
            }
        }

        return methods;
    }
}
