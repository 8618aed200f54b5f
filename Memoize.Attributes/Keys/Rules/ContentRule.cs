namespace Memoize.Keys;

/// <summary>The rule of a value that is taken apart, by the given method.</summary>
internal sealed class ContentRule<T>(Action<KeyWriter, T> write) : KeyRule<T>
{
    public override void Write(KeyWriter writer, T value) => write(writer, value);
}
