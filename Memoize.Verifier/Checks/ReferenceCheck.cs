using Memoize.Verifier.Types;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Checks;

/// <summary>Checks that all that a member names exists, is accessible and meets its generic constraints.</summary>
internal sealed class ReferenceCheck(TypeDefinition user, GenericContext context, TypeRules rules)
{
    private readonly Accessibility _accessibility = new(user);

    public static IEnumerable<Fault> Run(MethodDefinition method, TypeRules rules)
    {
        var check = new ReferenceCheck(method.DeclaringType, GenericContext.Inside(method), rules);
        var declared = method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            .Concat(method.HasBody ? method.Body.Variables.Select(variable => variable.VariableType) : []);
        return declared.Select(type => Fault.Catch(method, null, () => check.Declared(type)))
            .Concat(method.Instructions().Select(at => Fault.Catch(method, at, () => check.Operand(at))))
            .OfType<Fault>();
    }

    /// <summary>Checks a type in a declaration, where it must load but need not be accessible.</summary>
    public void Declared(TypeReference type) => Check(context.Bind(type), needsAccess: false);

    private void Operand(Instruction instruction)
    {
        // Only ldtoken may name a generic type or method without its arguments.
        var mayBeOpen = instruction.OpCode == OpCodes.Ldtoken;
        switch (instruction.Operand)
        {
            case null when instruction.OpCode.OperandType is OperandType.InlineField or OperandType.InlineMethod
                or OperandType.InlineType or OperandType.InlineTok:
                throw new FaultException(Rule.Reference, $"the token of {instruction.OpCode} names nothing");
            case TypeReference type when mayBeOpen && type is not (TypeSpecification or GenericParameter):
                GenericContext.Resolve(type);
                break;
            case MethodReference method when mayBeOpen && !method.IsGenericInstance && method.Resolve() is not null:
                break;
            case TypeReference type:
                var bound = context.Bind(type);
                Check(instruction.OpCode == OpCodes.Newarr ? new ArrayOf(bound) : bound, needsAccess: true);
                break;
            case MethodReference method:
                Check(BoundMethod.Bind(method, context));
                break;
            case FieldReference field:
                Check(BoundField.Bind(field, context), isStored: instruction.Family() is "stfld" or "stsfld");
                break;
        }
    }

    private void Check(BoundMethod method)
    {
        Check(method.Owner, needsAccess: true);
        if (method.Definition is not null)
        {
            _accessibility.Require(method.Definition);
            Constraints.Require(method.Definition, method.Context, rules);
            foreach (var argument in method.Context.MethodArguments)
            {
                Check(argument, needsAccess: true);
            }
        }
    }

    private void Check(BoundField field, bool isStored)
    {
        Check(field.Owner, needsAccess: true);
        _accessibility.Require(field.Definition);
        if (isStored && field.Definition.IsInitOnly && field.Definition.DeclaringType != user)
        {
            throw new FaultException(Rule.Access, $"{Names.Qualified(field.Definition)} is read-only");
        }
    }

    private void Check(IlType type, bool needsAccess)
    {
        switch (type)
        {
            case ArrayOf array when array.Element.MayBeRefStruct():
                throw new FaultException(Rule.RefStruct, $"an array cannot hold {array.Element}");
            case ArrayOf array:
                Check(array.Element, needsAccess);
                break;
            case RefTo reference:
                Check(reference.Element, needsAccess);
                break;
            case NamedType named:
                if (needsAccess)
                {
                    _accessibility.Require(named.Definition);
                }

                Constraints.Require(named.Definition, named.Context, rules);
                foreach (var argument in named.Arguments)
                {
                    Check(argument, needsAccess);
                }

                break;
        }
    }
}
