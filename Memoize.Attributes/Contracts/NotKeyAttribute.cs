namespace Memoize;

/// <summary>
/// Leaves a parameter of a memoized method out of the key; or a member of a record, a struct or a
/// <see cref="ValueKeyAttribute"/> class.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class NotKeyAttribute : Attribute;
