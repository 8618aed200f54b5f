namespace Memoize;

/// <summary>
/// Drops an entry of a memoized member when this method or setter ends, or its task does, also if it throws. The
/// member's key parameters are matched by name and type, and its instance is <c>this</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, AllowMultiple = true, Inherited = false)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1019", Justification = "Only the weaver reads them.")]
public sealed class InvalidatesAttribute : Attribute
{
    /// <summary>Names a member of this type, of a base class or of a type around it.</summary>
    public InvalidatesAttribute(string member) => _ = member;

    /// <summary>Names a member of another type.</summary>
    public InvalidatesAttribute(Type type, string member) => _ = (type, member);

    /// <summary>Drops all the member's entries, and those of its overloads. The statistics stay.</summary>
    public bool All { get; set; }
}
