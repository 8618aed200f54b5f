using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>How a field counts in its owner's key.</summary>
internal enum FieldRole
{
    Usual,
    NotKey,
    ByReference,
}

/// <summary>Finds <c>[NotKey]</c> and <c>[WeakKey]</c> on a field, its property or its positional parameter.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
internal static class KeyFields
{
    /// <summary>The fields of a type and of its base classes.</summary>
    public static IEnumerable<FieldInfo> Of(Type type) => TypeFacts.Lineage(type).SelectMany(TypeFacts.FieldsOf);

    public static FieldRole RoleOf(FieldInfo field)
    {
        var places = TypeFacts.IsFramework(field.DeclaringType!) ? [] : PlacesOf(field).ToList();
        return places.Exists(TypeFacts.Has<NotKeyAttribute>) ? FieldRole.NotKey
            : !field.FieldType.IsValueType && places.Exists(TypeFacts.Has<WeakKeyAttribute>) ? FieldRole.ByReference
            : FieldRole.Usual;
    }

    private static IEnumerable<ICustomAttributeProvider> PlacesOf(FieldInfo field)
    {
        // The compiler names a property's field <Name>k__BackingField, and a parameter's <name>P.
        var name = field.Name[0] == '<' ? field.Name.Split('<', '>')[1] : null;
        var owner = field.DeclaringType!;
        return
        [
            field,
            .. owner.GetProperties(TypeFacts.Declared).Where(property => property.Name == name),
            .. owner.GetConstructors(TypeFacts.Declared).SelectMany(constructor => constructor.GetParameters())
                .Where(parameter => name is not null && parameter.Name == name),
        ];
    }
}
