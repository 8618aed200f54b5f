namespace Memoize.Fody.Planning.Writers;

/// <summary>A memoized method or getter, in the type as a writer sees it.</summary>
internal sealed record Target(string Name, MethodDefinition Method, TypeReference Owner, CustomAttribute Mark);

/// <summary>Looks up the name in an <c>[Invalidates]</c>, also in other assemblies.</summary>
internal sealed class TargetFinder(MemberIndex index, MethodDefinition writer)
{
    // A nested type repeats the type parameters of the types around it.
    private List<TypeReference> Enclosing => field ??=
    [
        .. Around(CompilerNames.UserType(writer.DeclaringType))
            .Select(type => type.Of(writer.DeclaringType.GenericParameters.Take(type.GenericParameters.Count))),
    ];

    public IReadOnlyList<Target> Find(CustomAttribute attribute, List<Error> errors)
    {
        var name = attribute.ConstructorArguments.Last().Value as string ?? "";
        var scopes = attribute.ConstructorArguments[0].Value is TypeReference given ? [Close(given)] : Enclosing;
        var named = scopes.Select(scope => Lineage(scope).SelectMany(owner => Named(owner, name)).ToList())
            .FirstOrDefault(members => members.Count > 0) ?? [];
        var targets = named.Where(member => member.Mark is not null)
            .Select(member => new Target(name, member.Method, member.Owner, member.Mark!)).ToList();

        // The library finds the overrides of a method by itself. A member that a new one hides is not meant.
        var replaced = targets.SelectMany(target => targets.Where(other => Replaces(target, other))
            .Select(other => IsOverride(target.Method) ? target : other)).ToList();
        targets.RemoveAll(replaced.Contains);
        var error = scopes[0] is { IsGenericInstance: false } && scopes[0].Definition()?.HasGenericParameters == true
            ? WriterErrors.OpenType(scopes[0])
            : named.Count == 0 ? WriterErrors.Missing(name, scopes[0])
            : targets.Count == 0 ? WriterErrors.NotMemoized(name)
            : targets.Count > 1 && !attribute.IsSet("All") ? WriterErrors.Ambiguous(name)
            : null;
        errors.AddRange(error is null ? [] : [error]);
        return error is null ? targets : [];
    }

    private static IEnumerable<TypeDefinition> Around(TypeDefinition? type) =>
        type is null ? [] : Around(type.DeclaringType).Prepend(type);

    private static IEnumerable<TypeReference> Lineage(TypeReference scope) => scope.Supertypes()
        .Where(owner => owner.Definition()?.IsInterface == scope.Definition()?.IsInterface);

    // A covariant override has a slot of its own, and names the one that it overrides.
    private static bool IsOverride(MethodDefinition method) =>
        method.HasOverrides || method is { IsVirtual: true, IsNewSlot: false };

    private static bool Replaces(Target target, Target other) =>
        target.Owner.IsAssignableTo(other.Owner) && !TypeMatcher.Same(target.Owner, other.Owner)
        && target.Method.GenericParameters.Count == other.Method.GenericParameters.Count
        && ParametersOf(target).SequenceEqual(ParametersOf(other));

    private static IEnumerable<string> ParametersOf(Target target) => target.Method.Parameters
        .Select(parameter => Substitution.On(target.Owner).Apply(parameter.ParameterType).FullName);

    // typeof(C<>) can mean only the instantiation that the writer is in.
    private TypeReference Close(TypeReference type) => type.IsGenericInstance
        ? type
        : Enclosing.SelectMany(scope => scope.Supertypes()).FirstOrDefault(own => own.OpenName() == type.OpenName())
            ?? type;

    private IEnumerable<(MethodDefinition Method, TypeReference Owner, CustomAttribute? Mark)> Named(
        TypeReference owner, string name) =>
        from member in owner.Definition() is { } type ? index.Named(type, name) : []
        let method = member is PropertyDefinition property ? property.GetMethod : member as MethodDefinition
        where member.Name == name && method is not null && CanReach(method)
        select (method, owner, member.Attribute(AttributeNames.Memoize) ?? method.Attribute(AttributeNames.Memoize));

    // Another assembly shows its internal members only to its friends.
    private bool CanReach(MethodDefinition method) =>
        method.IsPrivate ? Enclosing.Exists(type => type.Definition() == method.DeclaringType)
        : !(method.IsFamily || method.IsFamilyAndAssembly) || Enclosing.SelectMany(type => type.Supertypes())
            .Any(type => type.Definition() == method.DeclaringType);
}
