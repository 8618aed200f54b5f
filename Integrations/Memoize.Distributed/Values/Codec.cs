namespace Memoize.Distributed.Values;

/// <summary>How the values of one declared type are stored. That type alone decides what reading creates.</summary>
internal abstract class Codec
{
    /// <summary>The declared types inside it, by name.</summary>
    public virtual IEnumerable<(string Name, Type Type)> Parts => [];

    /// <summary>Whether a value of this type would come back whole although it is not the declared one.</summary>
    public virtual bool StandsFor(Type actual) => false;

    /// <param name="writer">Where it goes.</param>
    /// <param name="value">The value.</param>
    /// <param name="member">The member that holds it, for a refusal.</param>
    public abstract void Write(ValueWriter writer, object value, string member);

    public abstract object Read(ValueReader reader);
}
