namespace Memoize.Keys;

/// <summary>
/// Compares a struct without an <c>Equals</c> member by member. Reflection shows only the first item of an inline array
/// and of a fixed buffer, which is a struct with a stated size.
/// </summary>
internal static class StructRules
{
    public static KeyRule Create(Type type) =>
        HidesMembers(type) && IsUnmanaged(type)
            ? CompiledRuleBook.BitsOf(type)
            : AddMembers(new RuleBuilder(type)).Build();

    public static RuleBuilder AddMembers(RuleBuilder rule) => IsInlineArray(rule.Type)
        ? rule.Add(nameof(Writers.InlineArray), rule.Type, RuleBuilder.FieldsOf(rule.Type)[0].FieldType)
        : rule.AddFields([rule.Type]);

    private static bool HidesMembers(Type type) =>
#if !NET
        RuleBuilder.FieldsOf(type).Any(field => field.FieldType.IsPointer) ||
#endif
        type.StructLayoutAttribute?.Size > 1;

    private static bool IsInlineArray(Type type) => type.CustomAttributes.Any(attribute =>
        attribute.AttributeType.FullName == "System.Runtime.CompilerServices.InlineArrayAttribute");

    private static bool IsUnmanaged(Type type) =>
        type.IsPrimitive || RuleBuilder.IsPointer(type)
        || (type.IsValueType && RuleBuilder.FieldsOf(type).All(field => IsUnmanaged(field.FieldType)));
}
