namespace Memoize.Fody.Finding;

/// <summary>A property, and the methods that hold its code.</summary>
internal sealed record Accessors(PropertyDefinition Property, MethodDefinition? Getter, MethodDefinition? Setter)
{
    public static IEnumerable<Accessors> Of(TypeDefinition type) => type.Properties
        .Select(property => new Accessors(property, property.GetMethod, property.SetMethod))
        .Concat(ExtensionProperties.Of(type));
}
