using System.Collections;
using System.Globalization;
using System.Net;
using Memoize.Distributed.Values;
using Memoize.Keys;

namespace Memoize.Distributed.Keys;

/// <summary>
/// Writes arguments so that two give the same bytes only if a pure method could not tell them apart, or their own
/// <c>Equals</c> calls them the same. Every value has its run-time type in front, and a known end.
/// </summary>
internal sealed class KeyWriter(BinaryWriter bytes)
{
    private const int MostLevels = 256;
    private const int MostBytes = 256 << 20;

    private readonly Dictionary<Type, int> _types = [];

    /// <summary>False if an argument that is equal to one of these might give other bytes.</summary>
    public bool IsCanonical { get; private set; } = true;

    public void Write(object? argument) => Write(argument, new Position("An argument", 0, ByEquals: false));

    // What a record's Equals calls the same has one form.
    private static object Canonical(object value) => value switch
    {
        double number => double.IsNaN(number) ? double.NaN : number == 0 ? 0.0 : number,
        float number => float.IsNaN(number) ? float.NaN : number == 0 ? 0f : number,
        Half number => Half.IsNaN(number) ? Half.NaN : number == Half.Zero ? Half.Zero : number,
        decimal number => number == 0 ? 0m : WithoutTrailingZeros(number),
        DateTime moment => new DateTime(moment.Ticks),
        DateTimeOffset moment => moment.ToUniversalTime(),
        _ => value,
    };

    private static decimal WithoutTrailingZeros(decimal number) =>
        number.Scale > 0 && decimal.Round(number, number.Scale - 1) is var shorter && shorter == number
            ? WithoutTrailingZeros(shorter)
            : number;

    private void Write(object? value, Position at)
    {
        if (value is null or CancellationToken)
        {
            bytes.Write7BitEncodedInt(0);
            return;
        }

        var type = value switch { Type => typeof(Type), IPAddress => typeof(IPAddress), _ => value.GetType() };
        if (at.Level > MostLevels || bytes.BaseStream.Length > MostBytes)
        {
            throw new NotShareableException(at.Member, type, "is too large, or contains itself");
        }

        var rule = KeyRule.Of(type);
        var isNew = _types.TryAdd(type, _types.Count + 1);
        bytes.Write7BitEncodedInt(_types[type]);
        if (isNew)
        {
            bytes.WriteText(rule.Label);
        }

        WriteContent(value, type, rule.Kind, at);
    }

    private void WriteContent(object value, Type type, KeyKind kind, Position at)
    {
        var inside = at with { Level = at.Level + 1, ByEquals = false };
        switch (kind)
        {
            case var _ when value is Type named:
                bytes.WriteText(TypeNames.Stable(named));
                break;
            case var _ when type == typeof(CultureInfo) && value is CultureInfo culture:
                // These two are all that its Equals compares.
                bytes.WriteText(culture.Name);
                bytes.WriteText(culture.CompareInfo.Name);
                break;
            case var _ when value is nint or nuint && !at.IsInObject:
                bytes.WriteText(FormattableString.Invariant($"{value}"));
                break;
            case KeyKind.Leaf:
                IsCanonical &= !(at.ByEquals && value is Uri);
                LeafCodec.Find(type.IsEnum ? type.GetEnumUnderlyingType() : type)!
                    .Write(bytes, at.ByEquals ? Canonical(value) : value);
                break;
            case KeyKind.Array:
                WriteArray((Array)value, inside);
                break;
            case KeyKind.Memory:
                WriteArray((Array)type.GetMethod("ToArray")!.Invoke(value, null)!, inside);
                break;
            case KeyKind.Collection:
                bytes.Write(Comparers.NumberOf(value, at.Member));
                WriteItems((IEnumerable)value, inside);
                break;
            case KeyKind.Reference when !at.ReadsClasses || !TypeEntry.CanBeData(type):
                throw new NotShareableException(at.Member, type, "is compared by reference");
            default:
                IsCanonical &= kind != KeyKind.OwnEquals;
                WriteFields(value, inside with
                {
                    ByEquals = kind == KeyKind.Record || (kind == KeyKind.Members && at.ByEquals),
                    IsInObject = at.IsInObject || kind == KeyKind.OwnEquals,
                    ReadsClasses = at.ReadsClasses || kind == KeyKind.ValueKey,
                });
                break;
        }
    }

    private void WriteArray(Array array, Position at)
    {
        ArrayCodec.WriteBounds(bytes, array);
        if (Binary.IsPlain(array.GetType().GetElementType()!))
        {
            bytes.Write(Binary.BytesOf(array));
        }
        else
        {
            WriteItems(array, at);
        }
    }

    private void WriteItems(IEnumerable items, Position at)
    {
        foreach (var item in items)
        {
            bytes.Write(true);
            Write(item, at);
        }

        bytes.Write(false);
    }

    private void WriteFields(object value, Position at)
    {
        var layout = Layout.Of(value.GetType());
        if (layout.Obstacle is { } obstacle)
        {
            throw new NotShareableException(at.Member, value.GetType(), obstacle);
        }

        var roles = KeyRule.Of(value.GetType()).Roles;
        foreach (var (field, member) in layout.Fields.Where(each => roles[each.Field] != FieldRole.NotKey))
        {
            if (roles[field] == FieldRole.ByReference)
            {
                throw new NotShareableException(member, field.FieldType, "is compared by reference");
            }

            Write(field.GetValue(value), layout.IsWrapper ? at : at with { Member = member });
        }
    }

    /// <param name="Member">What holds the value, for a refusal.</param>
    /// <param name="Level">How many values lie around it.</param>
    /// <param name="ByEquals">Whether a record around it compares it with its <c>Equals</c>.</param>
    /// <param name="IsInObject">Whether it is private state, where a native integer is likely a handle.</param>
    /// <param name="ReadsClasses">Whether a <c>[ValueKey]</c> lies around it.</param>
    private readonly record struct Position(
        string Member, int Level, bool ByEquals, bool IsInObject = false, bool ReadsClasses = false);
}
