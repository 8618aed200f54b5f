namespace Memoize.Fody.Planning.Helpers;

/// <summary>Binds <c>Key</c>, <c>Copy</c> and <c>Store</c> to members, or reports the declaration wanted.</summary>
internal sealed class HelperBinder(Signature signature, NameScope scope, List<Error> errors)
{
    private const string MemoStore = "Memoize.MemoStore";

    private string Modifier => scope.HasThis ? "" : "static ";

    /// <summary>The method may leave out the token, or the token and the <c>[NotKey]</c> parameters.</summary>
    public (MethodUse Selector, IReadOnlyList<ParameterPlan> Arguments)? BindKey(string name)
    {
        List<ParameterPlan>[] choices =
        [
            [.. signature.Inputs.Where(parameter => parameter.Role != Role.Closure)],
            [.. signature.Inputs.Where(parameter => parameter.Role is Role.Key or Role.Ignored)],
            [.. signature.Inputs.Where(parameter => parameter.Role is Role.Key)],
        ];
        foreach (var arguments in choices)
        {
            if (Bind(name, [.. arguments.Select(argument => argument.Type)], IsKey) is { } selector)
            {
                return (selector, arguments);
            }
        }

        var list = string.Join(
            ", ", choices[0].Select(parameter => $"{DisplayNames.Of(parameter.Type)} {parameter.Name}"));
        errors.Add(OptionErrors.BadKey(name, $"{Modifier}TKey {name}({list})"));
        return null;
    }

    public MethodUse? BindCopy(string name)
    {
        if (signature.Result.Outcome is not { } type)
        {
            return null;
        }

        var copy = Bind(name, [type], result => TypeMatcher.Same(result, type)
            || (result is not GenericParameter && result.IsReferenceType() && result.IsAssignableTo(type)));
        if (copy is null)
        {
            var typeName = DisplayNames.Of(type);
            errors.Add(OptionErrors.BadCopy(name, $"{Modifier}{typeName} {name}({typeName} value)"));
        }

        return copy;
    }

    public StorePlan? BindStore(string name)
    {
        // The second name is the field of a captured primary constructor parameter.
        var (member, owner) =
            scope.Find(name).Concat(scope.Find($"<{name}>P")).SelectMany(group => group).FirstOrDefault();
        switch (member)
        {
            case FieldDefinition field when new FieldUse(field, owner) is var use && use.Type.FullName == MemoStore:
                return new StorePlan(use, null);
            case MethodDefinition { IsGetter: true, HasParameters: false } getter
                when new MethodUse(getter, owner, []) is { ReturnType.FullName: MemoStore } use:
                return new StorePlan(null, use);
            default:
                errors.Add(OptionErrors.BadStore(name, $"{Modifier}MemoStore {name}"));
                return null;
        }
    }

    private static bool IsKey(TypeReference type) =>
        !type.IsVoid() && !type.IsByReference && (type.IsSpan() || !type.IsStackOnly());

    private MethodUse? Bind(string name, IReadOnlyList<TypeReference> arguments, Func<TypeReference, bool> accepts)
    {
        foreach (var group in scope.Find(name))
        {
            var matches = group
                .Select(found => found.Member is MethodDefinition method ? Match(method, found.Owner, arguments) : null)
                .OfType<MethodUse>().Where(method => accepts(method.ReturnType)).ToList();
            if (matches.Count > 0)
            {
                // As in C#, a plain method beats a generic one.
                var plain = matches.FindAll(method => method.Arguments.Count == 0);
                return (plain.Count > 0 ? plain : matches) is [var only] ? only : null;
            }
        }

        return null;
    }

    private MethodUse? Match(MethodDefinition method, TypeReference owner, IReadOnlyList<TypeReference> arguments)
    {
        var matcher = new TypeMatcher(method);
        var fits = method.Parameters.Count == arguments.Count && method.Parameters.All(parameter =>
            (!parameter.IsByReference() || parameter.IsReadOnly())
            && matcher.Match(
                Substitution.On(owner).Apply(parameter.ParameterType.Dereferenced()), arguments[parameter.Index]));
        var inScope = signature.Method.DeclaringType.GenericParameters.Concat(signature.Method.GenericParameters);
        return fits && matcher.Arguments(owner, inScope) is { } inferred
            ? new MethodUse(method, owner, inferred)
            : null;
    }
}
