namespace Memoize.Fody.Planning.Helpers;

/// <summary>What <c>Store</c> names: a field, or else a property's getter.</summary>
internal sealed record StorePlan(FieldUse? Field, MethodUse? Getter);
