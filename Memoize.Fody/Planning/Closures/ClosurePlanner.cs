namespace Memoize.Fody.Planning.Closures;

/// <summary>
/// A fresh closure brings a fresh cache, but closures are reused: a struct closure is not cleared between iterations,
/// and a <c>for</c> variable lives in one closure for all of them. So the entries are given up wherever a variable that
/// the function depends on may be assigned again. Which variables share a closure differs between Debug and Release,
/// so this holds for every closure that the function reaches.
/// </summary>
internal sealed class ClosurePlanner(MemberIndex index)
{
    private readonly Dictionary<TypeDefinition, ILookup<TypeDefinition, VariableAccess>> _accessesByUserType = [];

    public ClosurePlan Plan(Signature signature)
    {
        var host = signature.Method.DeclaringType;
        var given = signature.Parameters.Where(parameter => parameter.Role == Role.Closure)
            .Select(parameter => new ClosureUse(parameter.Type, parameter, []))
            .Concat(CompilerNames.IsClosure(host) ? [new ClosureUse(host.Self(), null, [])] : [])
            .OrderByDescending(closure => CompilerNames.ScopeOrdinal(closure.Type));
        var closures = given.SelectMany(AndEnclosing)
            .Select((closure, depth) => closure with { Resets = Resets(signature.Method, closure, isHome: depth == 0) })
            .ToList();
        return new ClosurePlan(closures[0], [.. closures.Skip(1).Where(closure => closure.Resets.Count > 0)]);
    }

    private static IEnumerable<ClosureUse> AndEnclosing(ClosureUse closure) => closure.Type.Resolve().Fields
        .Where(field => CompilerNames.IsClosure(field.FieldType))
        .Select(field => new FieldUse(field, closure.Type))
        .SelectMany(link => AndEnclosing(new ClosureUse(link.Type, closure.Parameter, [.. closure.Path, link])))
        .Prepend(closure);

    private List<VariableAccess> Resets(MethodDefinition function, ClosureUse use, bool isHome)
    {
        var closure = use.Type.Resolve();
        var tree = FunctionTree.Of(function, closure, index);
        var accesses = AccessesTo(closure).ToLookup(access => tree.Contains(access.Method));
        var writes = accesses[false].Where(access => access.Effect != Effect.Reads);

        // What the function itself assigns, such as a counter, is its output rather than its input.
        var touched = Variables(accesses[true]);
        var inputs = Variables(accesses[true]);
        inputs.ExceptWith(Variables(accesses[true].Where(access => access.Effect == Effect.Writes)));

        // Without an input, only the outputs show that a struct has begun to serve another iteration.
        if (inputs.Count == 0 && isHome && closure.IsValueType)
        {
            return [.. writes.Where(write => write.MayRepeat && touched.Contains(write.Variable.Name))];
        }

        var laterWrites = writes.Where(write => write.MayRepeat || write.MayFollowCall);
        return [.. laterWrites.Where(write => inputs.Contains(write.Variable.Name))];
    }

    private static HashSet<string> Variables(IEnumerable<VariableAccess> accesses) =>
        [.. accesses.Select(access => access.Variable.Name)];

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
