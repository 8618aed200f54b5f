namespace Memoize.Keys;

/// <summary>
/// Compares a struct without an <c>Equals</c> member by member. Reflection shows only the first item of an inline array
/// and of a fixed buffer, which is a struct with a stated size.
/// </summary>
internal static class StructRules
{
    public static KeyRule Create(Type type) =>
        HidesMembers(type) && IsUnmanaged(type)
            ? CompiledRuleBook.New(typeof(BitsRule<>), [type])
            : AddMembers(new RuleBuilder(type)).Build();

    public static RuleBuilder AddMembers(RuleBuilder rule) => IsInlineArray(rule.Type)
        ? rule.Add(nameof(Writers.InlineArray), rule.Type, TypeFacts.FieldsOf(rule.Type)[0].FieldType)
        : rule.AddFields([rule.Type]);

    private static bool HidesMembers(Type type) =>
#if !NET
        TypeFacts.FieldsOf(type).Any(field => field.FieldType.IsPointer) ||
#endif
        type.StructLayoutAttribute?.Size > 1;

    private static bool IsInlineArray(Type type) => type.CustomAttributes.Any(attribute =>
        attribute.AttributeType.FullName == "System.Runtime.CompilerServices.InlineArrayAttribute");

    private static bool IsUnmanaged(Type type) =>
        type.IsPrimitive || TypeFacts.IsPointer(type)
        || (type.IsValueType && TypeFacts.FieldsOf(type).All(field => IsUnmanaged(field.FieldType)));
}
