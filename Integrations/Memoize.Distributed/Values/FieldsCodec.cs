using System.Runtime.CompilerServices;

namespace Memoize.Distributed.Values;

/// <summary>
/// An object or a struct, stored field by field. No constructor or setter takes part, so none can leave a member out.
/// </summary>
internal sealed class FieldsCodec(Type type) : Codec
{
    private readonly Layout _layout = Layout.Of(type);

    public override IEnumerable<(string Name, Type Type)> Parts =>
        _layout.Fields.Select(each => (each.Field.Name, each.Field.FieldType));

    public override void Write(ValueWriter writer, object value, string member)
    {
        if (_layout.Obstacle is { } obstacle)
        {
            throw new NotShareableException(member, type, obstacle);
        }

        writer.Bytes.Write7BitEncodedInt(_layout.Fields.Length);
        foreach (var (field, name) in _layout.Fields)
        {
            writer.Write(field.FieldType, field.GetValue(value), _layout.IsWrapper ? member : name);
        }
    }

    public override object Read(ValueReader reader)
    {
        if (_layout.Obstacle is not null || reader.Bytes.Read7BitEncodedInt() != _layout.Fields.Length)
        {
            throw new InvalidDataException($"The data is not that of a {TypeNames.Display(type)}.");
        }

        var value = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var (field, _) in _layout.Fields)
        {
            field.SetValue(value, reader.Read(field.FieldType));
        }

        return value;
    }
}
