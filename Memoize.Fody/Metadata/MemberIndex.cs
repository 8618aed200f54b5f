using Mono.Collections.Generic;

namespace Memoize.Fody.Metadata;

/// <summary>Looks members up by name. Cecil scans the whole type each time, which is quadratic in large ones.</summary>
internal sealed class MemberIndex(ModuleDefinition module)
{
    private readonly Dictionary<TypeDefinition, ILookup<string, IMemberDefinition>> _types = [];

    /// <summary>The members with a name. A local function is listed under its source name as well.</summary>
    public IEnumerable<IMemberDefinition> Named(TypeDefinition type, string name)
    {
        if (!_types.TryGetValue(type, out var members))
        {
            _types[type] = members = type.Methods.Concat<IMemberDefinition>(type.Fields).Concat(type.Properties)
                .SelectMany(NamesOf, (member, key) => (Member: member, Key: key))
                .ToLookup(entry => entry.Key, entry => entry.Member);
        }

        return members[name];
    }

    /// <summary>The method's definition if it is in the woven module.</summary>
    public MethodDefinition? Local(MethodReference reference)
    {
        var method = reference.GetElementMethod();
        if (method is MethodDefinition definition)
        {
            return definition;
        }

        return method.DeclaringType is GenericInstanceType { ElementType: TypeDefinition type } && type.Module == module
            ? MetadataResolver.GetMethod(
                new Collection<MethodDefinition>([.. Named(type, method.Name).OfType<MethodDefinition>()]), method)
            : null;
    }

    /// <summary>The field's definition, in any module. Null if that is not among the references.</summary>
    public FieldDefinition? Field(FieldReference reference) => reference as FieldDefinition
        ?? (reference.DeclaringType.Definition() is { } type
            ? Named(type, reference.Name).OfType<FieldDefinition>().FirstOrDefault()
            : null);

    private static IEnumerable<string> NamesOf(IMemberDefinition member) =>
        member is MethodDefinition method && CompilerNames.Function(method)?.Name is { } name
            ? [member.Name, name]
            : [member.Name];
}
