namespace Memoize;

/// <summary>Says when two arguments for this parameter are the same key.</summary>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class KeyComparerAttribute : Attribute
{
    /// <summary>Compares the arguments with a comparer.</summary>
    /// <param name="comparer">An <see cref="IEqualityComparer{T}"/> with a public parameterless constructor.</param>
    public KeyComparerAttribute(Type comparer)
    {
    }

    /// <summary>Compares string arguments in the given way.</summary>
    /// <param name="comparison">How the strings are compared.</param>
    public KeyComparerAttribute(StringComparison comparison)
    {
    }
}
