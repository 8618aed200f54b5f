namespace Memoize;

/// <summary>
/// Compares an argument by reference, and lets it be collected together with its entries. A member of a record, a
/// struct or a <see cref="ValueKeyAttribute"/> class is compared by reference too, but kept alive.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class WeakKeyAttribute : Attribute;
