using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>Checks generic arguments against what their parameters demand.</summary>
internal static class Constraints
{
    public static void Require(IGenericParameterProvider generic, GenericContext context, TypeRules rules)
    {
        var name = generic is MethodDefinition method ? Names.Of(method) : Names.Of((TypeReference)generic);
        foreach (var parameter in generic.GenericParameters)
        {
            var argument = context.Bind(parameter);
            if (argument is RefTo or Types.PointerType || argument.IsVoid()
                || (argument.MayBeRefStruct() && !parameter.Attributes.HasFlag(TypeFacts.AllowsRefStruct)))
            {
                throw new FaultException(
                    argument.MayBeRefStruct() ? Rule.RefStruct : Rule.Constraint,
                    $"{argument} cannot be the type argument {parameter.Name} of {name}");
            }

            if (Broken(parameter, argument, context, rules) is { } constraint)
            {
                throw new FaultException(
                    Rule.Constraint, $"{argument} does not meet 'where {parameter.Name} : {constraint}' of {name}");
            }
        }
    }

    private static string? Broken(
        GenericParameter parameter, IlType argument, GenericContext context, TypeRules rules) =>
        parameter switch
        {
            { HasReferenceTypeConstraint: true } when !argument.IsReference() => "class",
            { HasNotNullableValueTypeConstraint: true } when !IsStruct(argument) => "struct",
            { HasDefaultConstructorConstraint: true } when !IsConstructible(argument) => "new()",
            _ => parameter.Constraints.Select(constraint => context.Bind(constraint.ConstraintType))
                .FirstOrDefault(bound => !rules.Casts(argument, bound))?.ToString(),
        };

    private static bool IsStruct(IlType type) => type switch
    {
        NamedType named => named.Definition.IsValueType && !named.Is("System", "Nullable`1"),
        TypeVariable variable => variable.Parameter.HasNotNullableValueTypeConstraint,
        _ => false,
    };

    private static bool IsConstructible(IlType type) => type switch
    {
        NamedType { Definition: var definition } => definition.IsValueType || (!definition.IsAbstract
            && definition.Methods.Any(method => method is { Name: ".ctor", IsPublic: true, HasParameters: false })),
        TypeVariable variable => variable.Parameter.HasDefaultConstructorConstraint || IsStruct(type),
        _ => false,
    };
}
