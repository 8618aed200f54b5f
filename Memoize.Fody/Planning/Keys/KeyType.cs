using Memoize.Keys;

namespace Memoize.Fody.Planning.Keys;

/// <summary>Describes a type to the <see cref="KeyTable"/> from its metadata.</summary>
internal sealed class KeyType(TypeReference type) : IKeyType
{
    public string Name { get; } = type.OpenName() ?? "";

    public bool IsArray => type.IsArray;

    public bool IsValueType => type.IsValueType;

    public bool IsPrimitiveOrEnum => type.IsValueType && (type.IsPrimitive || type.Definition() is { IsEnum: true });

    public bool IsInCoreLibrary => type.Definition()?.Module.Assembly.Name.Name
        is "System.Runtime" or "System.Private.CoreLib" or "netstandard" or "mscorlib";

    public bool IsSequence => type.Supertypes().Any(supertype => supertype.OpenName()
        is "System.Collections.IEnumerable" or "System.Collections.IEnumerator"
        or "System.Collections.Generic.IAsyncEnumerable`1" or "System.Collections.Generic.IAsyncEnumerator`1");

    public bool IsValueKey =>
        type.Supertypes().Any(supertype => supertype.Definition()?.HasAttribute(AttributeNames.ValueKey) == true);

    public bool IsRecord => type.Definition()?.Methods.Any(
        method => method.Name == "op_Equality" && method.HasAttribute(AttributeNames.CompilerGenerated)) == true;

    public string? OwnerOfEquals =>
        type.Supertypes().FirstOrDefault(OverridesEquals)?.OpenName() ?? (IsEquatable ? Name : null);

    /// <summary>Whether it has an <c>IEquatable</c> of its own, or may have one in a type that is not found.</summary>
    public bool IsEquatable => type.Supertypes().Any(supertype => supertype.OpenName() is { } name
        && (name == "System.IEquatable`1"
            ? type.IsAssignableTo(supertype.Arguments()[0])
            : supertype.Definition() is null));

    private static bool OverridesEquals(TypeReference type) =>
        type.OpenName() is not ("System.Object" or "System.ValueType")
        && type.Definition() is { IsInterface: false } definition
        && definition.Methods.Any(method => method is { Name: "Equals", IsVirtual: true, IsNewSlot: false }
            && method.Parameters is [{ ParameterType.MetadataType: MetadataType.Object }]);
}
