namespace Memoize.Keys;

/// <summary>The rules of the framework's simple types, which need neither reflection nor new code.</summary>
internal static class KnownRules
{
    /// <summary>Returns null for any other type. An enum gets the rule of its integer, which can unbox it.</summary>
    public static KeyRule? Find(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.String => StringRule.Instance,
        TypeCode.Boolean => new BitsRule<bool>(),
        TypeCode.Char => new BitsRule<char>(),
        TypeCode.SByte => new BitsRule<sbyte>(),
        TypeCode.Byte => new BitsRule<byte>(),
        TypeCode.Int16 => new BitsRule<short>(),
        TypeCode.UInt16 => new BitsRule<ushort>(),
        TypeCode.Int32 => new BitsRule<int>(),
        TypeCode.UInt32 => new BitsRule<uint>(),
        TypeCode.Int64 => new BitsRule<long>(),
        TypeCode.UInt64 => new BitsRule<ulong>(),
        TypeCode.Single => new BitsRule<float>(),
        TypeCode.Double => new BitsRule<double>(),
        TypeCode.Decimal => new BitsRule<decimal>(),
        TypeCode.DateTime => new BitsRule<DateTime>(),
        _ when type == typeof(Guid) => new BitsRule<Guid>(),
        _ when type == typeof(TimeSpan) => new BitsRule<TimeSpan>(),
#if NET
        _ when type == typeof(Half) => new BitsRule<Half>(),
#endif
        _ when type == typeof(DateTimeOffset) => new ContentRule<DateTimeOffset>(WriteMoment),
        _ when type == typeof(Uri) => new ContentRule<Uri>(WriteUri),
        _ when type == typeof(CancellationToken) => new ContentRule<CancellationToken>(static (_, _) => { }),
        _ => null,
    };

    /// <summary>Uri.Equals ignores the fragment and the user, and "/a" may be a file or a relative path.</summary>
    public static void WriteUri(KeyWriter writer, Uri uri)
    {
        writer.WriteBits(uri.IsAbsoluteUri);
        StringRule.Instance.Write(writer, uri.OriginalString);
    }

    private static void WriteMoment(KeyWriter writer, DateTimeOffset moment)
    {
        writer.WriteBits(moment.Ticks);
        writer.WriteBits(moment.Offset);
    }
}
