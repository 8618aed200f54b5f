namespace Memoize;

/// <summary>Compares an argument by reference, and lets it be collected together with its entries.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class WeakKeyAttribute : Attribute;
