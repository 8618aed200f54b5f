using System.Collections.Immutable;
using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>What <c>!0</c> and <c>!!0</c> stand for in a signature.</summary>
internal sealed record GenericContext(ImmutableArray<IlType> TypeArguments, ImmutableArray<IlType> MethodArguments)
{
    public static GenericContext Inside(IGenericParameterProvider owner) => owner is MethodDefinition method
        ? new(VariablesOf(method.DeclaringType), VariablesOf(method))
        : new(VariablesOf(owner), []);

    public static ImmutableArray<IlType> VariablesOf(IGenericParameterProvider owner) =>
        [.. owner.GenericParameters.Select(parameter => new TypeVariable(parameter))];

    public static TypeDefinition Resolve(TypeReference type) =>
        type.Resolve() ?? throw new FaultException(Rule.Reference, $"{type.Scope.Name} has no type {type.FullName}");

    public IlType Bind(TypeReference type) => type switch
    {
        GenericParameter parameter => Substitute(parameter),
        ArrayType array => new ArrayOf(Bind(array.ElementType), array.IsVector ? 0 : array.Rank),
        ByReferenceType reference => new RefTo(Bind(reference.ElementType)),
        Mono.Cecil.PointerType or FunctionPointerType => new PointerType(),
        GenericInstanceType instance => Instantiate(instance, [.. instance.GenericArguments.Select(Bind)]),
        TypeSpecification decorated => Bind(decorated.ElementType),
        _ => Instantiate(type, []),
    };

    private IlType Substitute(GenericParameter parameter)
    {
        var (arguments, owner) = parameter.Type == GenericParameterType.Type
            ? (TypeArguments, "type")
            : (MethodArguments, "method");
        return parameter.Position < arguments.Length
            ? arguments[parameter.Position]
            : throw new FaultException(
                Rule.Reference,
                $"uses generic parameter {parameter.Position} of a {owner} that has {arguments.Length}");
    }

    private static NamedType Instantiate(TypeReference type, ImmutableArray<IlType> arguments)
    {
        var definition = Resolve(type);
        if (definition.GenericParameters.Count != arguments.Length)
        {
            throw new FaultException(
                Rule.Reference,
                $"{Names.Of(definition)} is used with {arguments.Length} of its " +
                $"{definition.GenericParameters.Count} type arguments");
        }

        return new NamedType(definition, arguments);
    }
}
