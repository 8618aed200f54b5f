namespace Memoize.Fody.Planning;

/// <summary>Classifies a method's receiver and parameters. <see cref="ShapeRules"/> judges them.</summary>
internal static class SignatureReader
{
    public static Signature Read(MethodDefinition method)
    {
        var parameters = method.Parameters
            .Select(parameter => new ParameterPlan(parameter, RoleOf(parameter))).ToList();
        return new Signature(method, ReceiverOf(method, parameters), parameters, ResultPlan.Of(method));
    }

    private static Receiver ReceiverOf(MethodDefinition method, List<ParameterPlan> parameters)
    {
        var type = method.DeclaringType;
        if ((method.HasThis && CompilerNames.IsClosure(type)) || parameters.Any(p => p.Role == Role.Closure))
        {
            return Receiver.Closure;
        }

        if (method.IsStatic || CompilerNames.HostsFunctions(type))
        {
            return Receiver.None;
        }

        return type.IsValueType ? Receiver.Struct : Receiver.Object;
    }

    private static Role RoleOf(ParameterDefinition parameter)
    {
        var type = parameter.ParameterType.Dereferenced();
        if (CompilerNames.IsClosure(type))
        {
            return Role.Closure;
        }

        if (parameter.IsByReference() && parameter.IsOut && !parameter.IsIn)
        {
            return Role.Out;
        }

        if (type.OpenName() == TypeFacts.CancellationToken && (!parameter.IsByReference() || parameter.IsReadOnly()))
        {
            return Role.Token;
        }

        return parameter.HasAttribute(AttributeNames.NotKey) ? Role.Ignored : Role.Key;
    }
}
