namespace Memoize.Fody.Planning.Helpers;

/// <summary>Looks up the names in <c>Key</c>, <c>Copy</c> and <c>Store</c> as the marked member's code would.</summary>
internal sealed class NameScope(MemberIndex index, Signature signature)
{
    /// <summary>Whether there is an object of the user's class to call instance members on.</summary>
    public bool HasThis => signature.Receiver == Receiver.Object;

    /// <summary>The usable members with a name, in groups from the nearest scope outward.</summary>
    public IEnumerable<IEnumerable<(IMemberDefinition Member, TypeReference Owner)>> Find(string name)
    {
        var userType = CompilerNames.UserType(signature.Method.DeclaringType);
        var localFunctions = LocalFunctions(userType, name).ToList();
        if (localFunctions.Count > 0)
        {
            // A local function hides the members, also when it captures variables and so cannot be used.
            yield return localFunctions.Where(function => function.IsStatic)
                .Select(function => ((IMemberDefinition)function, AsSeen(userType)));
            yield break;
        }

        for (var type = userType; type is not null; type = type.DeclaringType)
        {
            var hasThis = HasThis && type == userType;
            foreach (var owner in AsSeen(type).Supertypes())
            {
                if (owner.Definition() is { } definition && (type.IsInterface || !definition.IsInterface))
                {
                    var isOwn = definition == type;
                    yield return index.Named(definition, name)
                        .Where(member => member.Name == name)
                        .Select(member => member is PropertyDefinition property ? property.GetMethod : member)
                        .Where(member => member != signature.Method && IsUsable(member, isOwn, hasThis))
                        .Select(member => (member, owner));
                }
            }
        }
    }

    private IEnumerable<MethodDefinition> LocalFunctions(TypeDefinition userType, string name) =>
        CompilerNames.Function(signature.Method) is { } marked
            ? new[] { userType, signature.Method.DeclaringType }.Distinct()
                .SelectMany(type => index.Named(type, name)).OfType<MethodDefinition>()
                .Where(method => method != signature.Method
                    && CompilerNames.Function(method) == marked with { Name = name })
            : [];

    // A nested type repeats the type parameters of the types around it.
    private TypeReference AsSeen(TypeDefinition enclosing) =>
        enclosing.Of(signature.Method.DeclaringType.GenericParameters.Take(enclosing.GenericParameters.Count));

    private bool IsUsable(IMemberDefinition? member, bool isOwn, bool hasThis)
    {
        // Fields and methods encode their access in the same way.
        var (access, isStatic) = member switch
        {
            FieldDefinition field => ((MethodAttributes)field.Attributes, field.IsStatic),
            MethodDefinition method and not { IsStatic: true, IsVirtual: true } => (method.Attributes, method.IsStatic),
            _ => (MethodAttributes.CompilerControlled, false),
        };
        return (isStatic || hasThis) && (access & MethodAttributes.MemberAccessMask) switch
        {
            MethodAttributes.CompilerControlled => false,
            MethodAttributes.Private => isOwn,
            MethodAttributes.Assembly or MethodAttributes.FamANDAssem =>
                member!.DeclaringType.Module == signature.Method.Module,
            _ => true,
        };
    }
}
