namespace Memoize.Keys;

/// <summary>Writes a value's fields, and below them every class of data by its fields too.</summary>
internal sealed class ValueKeyRule<T>(KeyRule<T> fields) : KeyRule<T>
{
    public override void Write(KeyWriter writer, T value)
    {
        var wasReading = writer.Limits.ReadsClasses;
        writer.Limits.ReadsClasses = true;
        fields.Write(writer, value);
        writer.Limits.ReadsClasses = wasReading;
    }
}
