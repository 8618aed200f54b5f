using System.Reflection;

namespace Memoize.Distributed.Values;

/// <summary>An enum, stored as its number. Its members give that its meaning, so they are part of its shape.</summary>
internal sealed class EnumCodec(Type type) : Codec
{
    private readonly Type _number = type.GetEnumUnderlyingType();

    public override IEnumerable<(string Name, Type Type)> Parts => type
        .GetFields(BindingFlags.Public | BindingFlags.Static)
        .Where(_ => !TypeNames.IsFramework(type))
        .Select(member => FormattableString.Invariant($"{member.Name}={member.GetRawConstantValue()}"))
        .Order(StringComparer.Ordinal)
        .Append("")
        .Select(name => (name, _number));

    public override void Write(ValueWriter writer, object value, string member) =>
        Codecs.For(_number).Write(writer, value, member);

    public override object Read(ValueReader reader) => Enum.ToObject(type, Codecs.For(_number).Read(reader));
}
