namespace Memoize.Fody.Planning.Keys;

/// <summary>Lists the fields that make two values equal, or returns null where metadata cannot tell.</summary>
internal static class ComparedFields
{
    /// <summary>An inline array and a fixed buffer hold more than their one field shows.</summary>
    public static IEnumerable<FieldUse>? OfStruct(TypeReference type) =>
        type.Definition() is { ClassSize: <= 1 } definition
        && !definition.HasAttribute("System.Runtime.CompilerServices.InlineArrayAttribute")
            ? definition.Fields.Where(field => !field.IsStatic).Select(field => new FieldUse(field, type))
            : null;

    /// <summary>For a record of the module whose <c>Equals</c> the compiler wrote, as it did for its bases.</summary>
    public static IEnumerable<FieldUse>? OfRecord(TypeReference type, ModuleDefinition module)
    {
        if (type.OpenName() is "System.Object" or "System.ValueType")
        {
            return [];
        }

        if (type.Definition() is not { } definition || definition.Module != module
            || GeneratedEquals(definition) is not { } equals
            || OfRecord(Substitution.On(type).Apply(definition.BaseType), module) is not { } inherited)
        {
            return null;
        }

        // Not every field: another weaver may have added one.
        var read = equals.Body.Instructions.Select(instruction => (instruction.Operand as FieldReference)?.Name);
        return inherited.Concat(definition.Fields.Where(field => !field.IsStatic && read.Contains(field.Name))
            .Select(field => new FieldUse(field, type)));
    }

    /// <summary>Whether the field, its property or its positional parameter has the attribute.</summary>
    public static bool IsMarked(this FieldDefinition field, string attribute)
    {
        var (owner, name) = (field.DeclaringType, field.Name[0] == '<' ? field.Name.Split('<', '>')[1] : null);
        return field.HasAttribute(attribute)
            || owner.Properties.Any(property => property.Name == name && property.HasAttribute(attribute))
            || owner.Methods.Where(method => method.IsConstructor).SelectMany(method => method.Parameters)
                .Any(parameter => parameter.Name == name && parameter.HasAttribute(attribute));
    }

    // Only a record has a generated operator. The Equals of an F# type is marked too, but compares in another way.
    private static MethodDefinition? GeneratedEquals(TypeDefinition type) =>
        type.Methods.Any(method => method.Name == "op_Equality" && IsGenerated(method))
        && type.Methods.Where(method => method.Name == "get_EqualityContract").All(IsGenerated)
            ? type.Methods.FirstOrDefault(method => method is { Name: "Equals", Parameters: [var other] }
                && IsGenerated(method) && TypeMatcher.Same(other.ParameterType, type.Self()))
            : null;

    private static bool IsGenerated(MethodDefinition method) =>
        method.HasBody && method.HasAttribute(AttributeNames.CompilerGenerated);
}
