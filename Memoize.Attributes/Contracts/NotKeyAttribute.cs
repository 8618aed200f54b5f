namespace Memoize;

/// <summary>Leaves a parameter of a memoized method out of the key.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class NotKeyAttribute : Attribute;
