namespace Memoize.Fody.Planning.Closures;

/// <summary>
/// A fresh closure brings a fresh cache, but loops reuse closures: a struct closure is not cleared between iterations,
/// and a <c>for</c> variable lives in one closure for all of them. So the cache is dropped wherever a variable that
/// the function depends on may be assigned again.
/// </summary>
internal sealed class ClosurePlanner(MemberIndex index)
{
    private readonly Dictionary<TypeDefinition, ILookup<TypeDefinition, VariableAccess>> _accessesByUserType = [];

    public ClosurePlan Plan(Signature signature)
    {
        var host = signature.Method.DeclaringType;
        var (home, parameter) = signature.Parameters.Where(candidate => candidate.Role == Role.Closure)
            .Select(candidate => (candidate.Type, (ParameterPlan?)candidate))
            .Concat(CompilerNames.IsClosure(host) ? [(host.Self(), null)] : [])
            .OrderBy(closure => CompilerNames.ScopeOrdinal(closure.Type)).Last();

        var tree = CallTree(signature.Method);
        var accesses = AccessesTo(home.Resolve()).ToLookup(access => tree.Contains(access.Method));
        var watched = WatchedVariables([.. accesses[true]], home.IsValueType);
        var resets = accesses[false].Where(access => access.Effect != Effect.Reads && access.MayRepeat
            && watched.Contains(access.Variable.Name));
        return new ClosurePlan(home, parameter, [.. resets]);
    }

    // What the function itself assigns, such as a counter, is its output rather than its input.
    private static HashSet<string> WatchedVariables(List<VariableAccess> own, bool isStruct)
    {
        var touched = own.Select(access => access.Variable.Name).ToList();
        var inputs = touched.Except(own.Where(a => a.Effect == Effect.Writes).Select(a => a.Variable.Name)).ToList();
        return [.. inputs.Count == 0 && isStruct ? touched : inputs];
    }

    /// <summary>The function, with the local functions, lambdas and state machines that it reaches.</summary>
    private HashSet<MethodDefinition> CallTree(MethodDefinition function)
    {
        var tree = new HashSet<MethodDefinition>();
        var pending = new Stack<MethodDefinition>([function]);
        while (pending.Count > 0)
        {
            var method = pending.Pop();
            if (tree.Add(method) && method.HasBody)
            {
                var callees = method.Body.Instructions.Select(instruction => instruction.Operand)
                    .OfType<MethodReference>().Select(index.Local).OfType<MethodDefinition>()
                    .Where(callee => CompilerNames.Function(callee) is not null);
                foreach (var callee in callees.Concat(method.StateMachine()?.Methods ?? []))
                {
                    pending.Push(callee);
                }
            }
        }

        return tree;
    }

    private IEnumerable<VariableAccess> AccessesTo(TypeDefinition closure)
    {
        var userType = CompilerNames.UserType(closure);
        if (!_accessesByUserType.TryGetValue(userType, out var accesses))
        {
            _accessesByUserType[userType] = accesses = MethodsWrittenIn(userType).SelectMany(VariableAccess.In)
                .ToLookup(access => access.Variable.DeclaringType.Resolve());
        }

        return accesses[closure];
    }

    private static IEnumerable<MethodDefinition> MethodsWrittenIn(TypeDefinition type) => type.NestedTypes
        .Where(nested => CompilerNames.UserType(nested) != nested).SelectMany(MethodsWrittenIn)
        .Concat(type.Methods.Where(method => method.HasBody));
}
