using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>What code in one type may name (ECMA-335, I.8.5.3).</summary>
internal sealed class Accessibility(TypeDefinition user)
{
    public void Require(TypeDefinition type)
    {
        foreach (var level in type.AndEnclosing())
        {
            var access = (level.Attributes & TypeAttributes.VisibilityMask) switch
            {
                TypeAttributes.Public or TypeAttributes.NestedPublic => MethodAttributes.Public,
                TypeAttributes.NestedPrivate => MethodAttributes.Private,
                TypeAttributes.NestedFamily => MethodAttributes.Family,
                TypeAttributes.NestedFamANDAssem => MethodAttributes.FamANDAssem,
                TypeAttributes.NestedFamORAssem => MethodAttributes.FamORAssem,
                _ => MethodAttributes.Assembly,
            };
            Require(level, access, level.DeclaringType ?? level);
        }
    }

    public void Require(MethodDefinition method) =>
        Require(method, method.Attributes & MethodAttributes.MemberAccessMask, method.DeclaringType);

    // Fields and methods encode their access in the same bits.
    public void Require(FieldDefinition field) =>
        Require(field, (MethodAttributes)(field.Attributes & FieldAttributes.FieldAccessMask), field.DeclaringType);

    private void Require(IMemberDefinition member, MethodAttributes access, TypeDefinition owner)
    {
        var isAllowed = access switch
        {
            MethodAttributes.Public => true,
            MethodAttributes.Assembly => SeesInternalsOf(owner),
            MethodAttributes.Family => Inherits(owner),
            MethodAttributes.FamANDAssem => SeesInternalsOf(owner) && Inherits(owner),
            MethodAttributes.FamORAssem => SeesInternalsOf(owner) || Inherits(owner),
            _ => user.AndEnclosing().Contains(owner),
        };
        if (!isAllowed && !Grants(user.Module.Assembly, "IgnoresAccessChecksToAttribute", owner.Module.Assembly))
        {
            throw new FaultException(Rule.Access, $"{Names.Qualified(member)} is not accessible from here");
        }
    }

    private bool SeesInternalsOf(TypeDefinition owner) =>
        owner.Module == user.Module
        || Grants(owner.Module.Assembly, "InternalsVisibleToAttribute", user.Module.Assembly);

    private bool Inherits(TypeDefinition owner) => user.AndEnclosing()
        .SelectMany(type => new NamedType(type, GenericContext.VariablesOf(type)).Supertypes())
        .Any(supertype => supertype is NamedType named && named.Definition == owner);

    private static bool Grants(AssemblyDefinition holder, string attributeName, AssemblyDefinition other) =>
        holder.CustomAttributes.Any(attribute => attribute.AttributeType.Name == attributeName
            && attribute.ConstructorArguments is [{ Value: string name }]
            && name.Split(',')[0].Trim().Equals(other.Name.Name, StringComparison.OrdinalIgnoreCase));
}
