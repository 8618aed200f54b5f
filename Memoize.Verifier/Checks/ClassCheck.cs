using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>Checks that a generated class will load, and that its overrides override something.</summary>
internal sealed class ClassCheck(TypeDefinition type, TypeRules rules)
{
    private readonly NamedType _self = new(type, GenericContext.VariablesOf(type));

    private IEnumerable<(MethodDefinition Method, NamedType Owner)> InheritedSlots =>
        from owner in _self.Supertypes().Skip(1).OfType<NamedType>()
        where !owner.Definition.IsInterface
        from method in owner.Definition.Methods
        where method.IsVirtual
        select (method, owner);

    public IEnumerable<Fault> Run() =>
        type.Fields.Select(field => Fault.Catch(field, null, () => CheckField(field)))
            .Concat(type.Methods.Select(method => Fault.Catch(method, null, () => CheckOverride(method))))
            .Prepend(Fault.Catch(type, null, CheckDeclaration))
            .OfType<Fault>();

    private void CheckDeclaration()
    {
        if (type.GenericParameters.FirstOrDefault(parameter => !parameter.IsNonVariant) is { } variant)
        {
            throw new FaultException(Rule.Constraint, $"{variant.Name} is variant, which a class does not allow");
        }

        new ReferenceCheck(type, _self.Context, rules).Declared(type.BaseType);
        foreach (var slot in InheritedSlots.Where(slot => slot.Method.IsAbstract))
        {
            if (!InheritedSlots.Concat(type.Methods.Select(method => (Method: method, Owner: _self)))
                .Any(other => other.Method is { IsVirtual: true, IsAbstract: false } && Matches(other, slot)))
            {
                throw new FaultException(Rule.Override, $"{Names.Of(slot.Method)} is not implemented");
            }
        }
    }

    private void CheckField(FieldDefinition field)
    {
        new ReferenceCheck(type, _self.Context, rules).Declared(field.FieldType);
        var held = _self.Context.Bind(field.FieldType);
        if (held is RefTo || held.MayBeRefStruct())
        {
            throw new FaultException(Rule.RefStruct, $"a field of a class cannot hold {held}");
        }
    }

    // The runtime gives a mismatched override a slot of its own, and the library would go on calling the default.
    private void CheckOverride(MethodDefinition method)
    {
        var overrides = method.IsVirtual && !method.IsNewSlot
            && InheritedSlots.Any(slot => Matches((method, _self), slot));
        var isMeantTo = method.IsVirtual || InheritedSlots.Any(slot => slot.Method.Name == method.Name);
        if (isMeantTo && !overrides && !method.HasOverrides)
        {
            throw new FaultException(Rule.Override, "the method overrides nothing, so it is never called");
        }
    }

    private static bool Matches(
        (MethodDefinition Method, NamedType Owner) first, (MethodDefinition Method, NamedType Owner) second)
    {
        return first.Method.Name == second.Method.Name
            && first.Method.GenericParameters.Count == second.Method.GenericParameters.Count
            && Signature(first.Method, first.Owner).SequenceEqual(Signature(second.Method, second.Owner));

        IEnumerable<IlType> Signature(MethodDefinition method, NamedType owner) =>
            method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
                .Select(new GenericContext(owner.Arguments, GenericContext.VariablesOf(first.Method)).Bind);
    }
}
