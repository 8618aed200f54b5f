namespace Memoize;

/// <summary>
/// Compares an argument, or every instance of a class, by its run-time type and its fields. So are the classes without
/// an <c>Equals</c> that those hold. It suits request objects and filters.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Class)]
public sealed class ValueKeyAttribute : Attribute;
