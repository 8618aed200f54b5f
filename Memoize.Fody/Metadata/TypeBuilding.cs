namespace Memoize.Fody.Metadata;

/// <summary>Makes new types out of existing ones.</summary>
internal static class TypeBuilding
{
    public static TypeReference Of(this TypeReference open, params IEnumerable<TypeReference> arguments)
    {
        var instance = new GenericInstanceType(open);
        foreach (var argument in arguments)
        {
            instance.GenericArguments.Add(argument);
        }

        return instance.HasGenericArguments ? instance : open;
    }

    /// <summary>The type as its own members name it: <c>C&lt;T&gt;</c>, never the open <c>C&lt;&gt;</c>.</summary>
    public static TypeReference Self(this TypeDefinition type) => type.Of(type.GenericParameters);

    /// <summary>Replaces each named type and type parameter inside a type.</summary>
    public static TypeReference Rewrite(this TypeReference type, Func<TypeReference, TypeReference> leaf) => type switch
    {
        GenericInstanceType instance => RewriteInstance(instance, leaf),
        ArrayType array => ArrayLike(array, array.ElementType.Rewrite(leaf)),
        ByReferenceType reference => new ByReferenceType(reference.ElementType.Rewrite(leaf)),
        PointerType pointer => new PointerType(pointer.ElementType.Rewrite(leaf)),
        RequiredModifierType required =>
            new RequiredModifierType(required.ModifierType.Rewrite(leaf), required.ElementType.Rewrite(leaf)),
        OptionalModifierType optional =>
            new OptionalModifierType(optional.ModifierType.Rewrite(leaf), optional.ElementType.Rewrite(leaf)),
        FunctionPointerType function => RewriteFunction(function, leaf),
        _ => leaf(type),
    };

    // Most types come through unchanged, and are not copied.
    private static GenericInstanceType RewriteInstance(
        GenericInstanceType from, Func<TypeReference, TypeReference> leaf)
    {
        var open = leaf(from.ElementType);
        var copy = open == from.ElementType ? null : WithArgumentsOf(from, open);
        for (var index = 0; index < from.GenericArguments.Count; index++)
        {
            var argument = from.GenericArguments[index].Rewrite(leaf);
            if (argument != from.GenericArguments[index])
            {
                (copy ??= WithArgumentsOf(from, open)).GenericArguments[index] = argument;
            }
        }

        return copy ?? from;
    }

    private static GenericInstanceType WithArgumentsOf(GenericInstanceType instance, TypeReference open) =>
        (GenericInstanceType)open.Of(instance.GenericArguments);

    private static ArrayType ArrayLike(ArrayType shape, TypeReference element)
    {
        var array = new ArrayType(element);
        if (!shape.IsVector)
        {
            array.Dimensions.Clear();
            foreach (var dimension in shape.Dimensions)
            {
                array.Dimensions.Add(dimension);
            }
        }

        return array;
    }

    private static FunctionPointerType RewriteFunction(
        FunctionPointerType from, Func<TypeReference, TypeReference> leaf)
    {
        var function = new FunctionPointerType
        {
            CallingConvention = from.CallingConvention,
            HasThis = from.HasThis,
            ExplicitThis = from.ExplicitThis,
            ReturnType = from.ReturnType.Rewrite(leaf),
        };
        foreach (var parameter in from.Parameters)
        {
            function.Parameters.Add(new ParameterDefinition(parameter.ParameterType.Rewrite(leaf)));
        }

        return function;
    }
}
