namespace Memoize.Keys;

/// <summary>The rule of a type whose values are never keys.</summary>
internal sealed class RefusingRule(RefusalCause cause) : KeyRule<object>
{
    public override void Write(KeyWriter writer, object value) => writer.Limits.Refuse(cause);
}
