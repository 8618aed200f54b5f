namespace Memoize.Fody.Planning.Keys;

/// <summary>How one value of the given type is compared. Each kind has a key struct in the run-time library.</summary>
internal abstract record KeyPart(TypeReference Type)
{
    /// <summary>Whether the value may hold a collection that is compared by content, and outlives the call.</summary>
    public bool MayHoldContent =>
        this is AnyPart || (this is TuplePart tuple && tuple.Items.Any(item => item.MayHoldContent));

    /// <summary>Whether its key is only a copy of the value, which runs no code and borrows nothing.</summary>
    public bool IsCopy => this is BitsPart or StringPart or NullablePart
        || (this is TuplePart tuple && tuple.Items.All(item => item.IsCopy));

    /// <summary>The cheapest part that follows the rules for a type.</summary>
    public static KeyPart For(TypeReference type) => type.OpenName() switch
    {
        _ when IsBits(type) => new BitsPart(type),
        "System.String" => new StringPart(type),
        TypeFacts.Span or TypeFacts.ReadOnlySpan => new SpanPart(type),
        TypeFacts.Nullable when IsBits(type.Arguments()[0]) => new NullablePart(type),
        { } name when name.StartsWith("System.ValueTuple`", StringComparison.Ordinal) =>
            new TuplePart(type, [.. type.Arguments().Select(For)]),
        _ => new AnyPart(type),
    };

    private static bool IsBits(TypeReference type) => type.IsValueType && (type.IsPrimitive
        || type.OpenName() is "System.Half" or "System.Guid" or "System.Decimal"
        || type.OpenName() is "System.DateTime" or "System.TimeSpan"
        || type.Definition() is { IsEnum: true });
}

internal sealed record BitsPart(TypeReference Type) : KeyPart(Type);

internal sealed record StringPart(TypeReference Type) : KeyPart(Type);

internal sealed record TextPart(TypeReference Type, StringComparison Comparison) : KeyPart(Type);

/// <summary>A user's comparer, of the value's type or of a reference type that it converts to.</summary>
internal sealed record ComparerPart(TypeReference Type, TypeReference Compared, TypeReference Comparer) : KeyPart(Type);

internal sealed record WeakPart(TypeReference Type) : KeyPart(Type);

internal sealed record SpanPart(TypeReference Type) : KeyPart(Type);

/// <summary>A nullable whose value is compared by bits.</summary>
internal sealed record NullablePart(TypeReference Type) : KeyPart(Type);

internal sealed record TuplePart(TypeReference Type, IReadOnlyList<KeyPart> Items) : KeyPart(Type);

/// <summary>Left to the library, which knows the run-time type.</summary>
internal sealed record AnyPart(TypeReference Type) : KeyPart(Type);
