namespace Memoize.Fody.Finding;

/// <summary>
/// An extension property and its attributes stand in a skeleton type, whose accessors only throw. Their code is in
/// static methods of the enclosing class, which take the block's type parameters and its receiver first.
/// </summary>
internal static class ExtensionProperties
{
    public static IEnumerable<Accessors> Of(TypeDefinition type)
    {
        var properties = type.NestedTypes.Where(CompilerNames.IsExtensionSkeleton)
            .SelectMany(skeleton => skeleton.Properties).Where(IsMarked).ToList();
        if (properties.Count == 0)
        {
            return [];
        }

        var methods = type.Methods.ToLookup(method => method.Name);
        return properties.Select(property => new Accessors(
            property, Implementation(property.GetMethod, methods), Implementation(property.SetMethod, methods)));
    }

    private static bool IsMarked(PropertyDefinition property) => property.HasAttribute(AttributeNames.Memoize)
        || property.HasAttribute(AttributeNames.Invalidates)
        || property.GetMethod?.HasAttribute(AttributeNames.Memoize) == true;

    private static MethodDefinition? Implementation(
        MethodDefinition? accessor, ILookup<string, MethodDefinition> methods)
    {
        if (accessor is null)
        {
            return null;
        }

        List<ParameterDefinition> parameters =
            accessor.IsStatic ? [.. accessor.Parameters] : [Receiver(accessor), .. accessor.Parameters];
        return methods[accessor.Name].First(method =>
        {
            var substitution = new Substitution([.. method.GenericParameters], []);
            return method.GenericParameters.Count == accessor.DeclaringType.GenericParameters.Count
                && method.Parameters.Count == parameters.Count
                && TypeMatcher.Same(substitution.Apply(accessor.ReturnType), method.ReturnType)
                && method.Parameters.All(parameter => TypeMatcher.Same(
                    substitution.Apply(parameters[parameter.Index].ParameterType), parameter.ParameterType));
        });
    }

    private static ParameterDefinition Receiver(MethodDefinition accessor)
    {
        var marker = (string)accessor.Attribute(AttributeNames.ExtensionMarker)!.ConstructorArguments[0].Value;
        return accessor.DeclaringType.NestedTypes.First(type => type.Name == marker)
            .Methods.First(method => method.Name == "<Extension>$").Parameters[0];
    }
}
