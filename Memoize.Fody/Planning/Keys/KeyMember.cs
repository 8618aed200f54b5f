namespace Memoize.Fody.Planning.Keys;

/// <summary>A field that counts in a key, and the getter through which it is read, if it needs one.</summary>
internal sealed record KeyMember(FieldUse Field, MethodUse? Getter)
{
    /// <summary>Null if code in <paramref name="host"/> has no way to read the field of such a value.</summary>
    /// <param name="field">A field of the value's type, or of a base class.</param>
    /// <param name="exact">The value's run-time type.</param>
    /// <param name="host">The type of the memoized member.</param>
    public static KeyMember? For(FieldUse field, TypeDefinition exact, TypeDefinition host)
    {
        var definition = field.Definition;
        if (field.Type.IsStackOnly())
        {
            return null;
        }

        if (definition.IsPublic || definition.IsAssembly || definition.IsFamilyOrAssembly
            || (definition.DeclaringType == exact && IsWithin(host, exact)))
        {
            return new(field, null);
        }

        var property = definition.DeclaringType.Properties.FirstOrDefault(
            property => definition.Name == $"<{property.Name}>k__BackingField");
        return property?.GetMethod is { } getter && (getter.IsPublic || getter.IsAssembly || getter.IsFamilyOrAssembly)
            && getter.HasAttribute(AttributeNames.CompilerGenerated)
            && !getter.HasAttribute(AttributeNames.Memoize) && !property.HasAttribute(AttributeNames.Memoize)
            && (!getter.IsVirtual || getter.IsFinal || getter.DeclaringType == exact)
            ? new(field, new MethodUse(getter, field.Owner, []))
            : null;
    }

    private static bool IsWithin(TypeDefinition? inner, TypeDefinition outer) =>
        inner is not null && (inner == outer || IsWithin(inner.DeclaringType, outer));
}
