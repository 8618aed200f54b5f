using System.Collections.Immutable;
using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>A method as one instruction sees it. The accessors of an array have no definition.</summary>
internal sealed record BoundMethod(IlType Owner, MethodDefinition? Definition, GenericContext Context)
{
    public static BoundMethod Bind(MethodReference method, GenericContext caller)
    {
        var owner = caller.Bind(method.DeclaringType);
        if (owner is not NamedType named)
        {
            return new BoundMethod(owner, null, caller);
        }

        var definition = method.Resolve();
        if (definition is null || definition.HasThis != method.HasThis)
        {
            throw new FaultException(Rule.Reference, $"{owner} has no method {method.GetElementMethod().FullName}");
        }

        ImmutableArray<IlType> arguments =
            method is GenericInstanceMethod instance ? [.. instance.GenericArguments.Select(caller.Bind)] : [];
        if (arguments.Length != definition.GenericParameters.Count)
        {
            throw new FaultException(
                Rule.Reference,
                $"{Names.Of(definition)} is used with {arguments.Length} of its " +
                $"{definition.GenericParameters.Count} type arguments");
        }

        return new BoundMethod(owner, definition, new GenericContext(named.Arguments, arguments));
    }
}

/// <summary>A field as one instruction sees it.</summary>
internal sealed record BoundField(NamedType Owner, FieldDefinition Definition, IlType Type)
{
    public static BoundField Bind(FieldReference field, GenericContext caller) =>
        caller.Bind(field.DeclaringType) is NamedType owner && field.Resolve() is { } definition
            ? new BoundField(owner, definition, owner.Context.Bind(field.FieldType))
            : throw new FaultException(
                Rule.Reference, $"{Names.Of(field.DeclaringType)} has no field {field.FullName}");
}
