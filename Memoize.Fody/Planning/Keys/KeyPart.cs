namespace Memoize.Fody.Planning.Keys;

/// <summary>How one value of the given type is compared. Each kind has a key struct in the run-time library.</summary>
internal abstract record KeyPart(TypeReference Type)
{
    /// <summary>Whether the key reads something, such as a collection, that can change after the call.</summary>
    public bool MayHoldContent =>
        this is AnyPart or WrappedPart or EqualsPart or ObjectPart or RecordClassPart { IsSealed: false }
        || this is RecordClassPart { Value.IsReadOnly: false }
        || Inner.Any(part => part.MayHoldContent);

    /// <summary>Whether its key is only a copy of the value, which runs no code and borrows nothing.</summary>
    public bool IsCopy =>
        this is BitsPart or NullablePart or MembersPart or RecordClassPart
        && !MayHoldContent && Inner.All(part => part.IsCopy);

    /// <summary>Whether making its key can run the user's code, or read more than a string or numbers.</summary>
    public bool MayRunCode =>
        this is WrappedPart or EqualsPart or ObjectPart or ComparerPart or SpanPart or AnyPart { IsReadInPlace: false }
            or RecordClassPart { IsSealed: false }
        || Inner.Any(part => part.MayRunCode);

    /// <summary>How many values the key is made of.</summary>
    public int Width => Math.Max(1, Inner.Sum(part => part.Width));

    private IEnumerable<KeyPart> Inner => this switch
    {
        NullablePart nullable => [nullable.Value],
        RecordClassPart record => [record.Value],
        MembersPart whole => whole.Members.Select(member => member.Part),
        _ => [],
    };
}

internal sealed record BitsPart(TypeReference Type) : KeyPart(Type);

internal sealed record StringPart(TypeReference Type) : KeyPart(Type);

internal sealed record TextPart(TypeReference Type, StringComparison Comparison) : KeyPart(Type);

/// <summary>A user's comparer, of the value's type or of a reference type that it converts to.</summary>
internal sealed record ComparerPart(TypeReference Type, TypeReference Compared, TypeReference Comparer) : KeyPart(Type);

internal sealed record WeakPart(TypeReference Type) : KeyPart(Type);

internal sealed record SpanPart(TypeReference Type) : KeyPart(Type);

internal sealed record NullablePart(TypeReference Type, KeyPart Value) : KeyPart(Type);

/// <summary>A tuple, a struct or an instance of a record, taken apart.</summary>
internal sealed record MembersPart(TypeReference Type, IReadOnlyList<(KeyMember Member, KeyPart Part)> Members)
    : KeyPart(Type)
{
    public bool IsReadOnly => Members.All(each => each.Member.Field.Definition.IsInitOnly);
}

/// <summary>A variable of a record class, which may also be null or, unless it is sealed, of a derived type.</summary>
internal sealed record RecordClassPart(MembersPart Value, bool IsSealed) : KeyPart(Value.Type);

/// <summary>A record's member, compared by <c>EqualityComparer&lt;T&gt;.Default</c>.</summary>
internal sealed record EqualsPart(TypeReference Type) : KeyPart(Type);

/// <summary>A record's member of a class, which may turn out to be a collection.</summary>
internal sealed record ObjectPart(TypeReference Type) : KeyPart(Type);

/// <summary>Left to the library, which knows the run-time type.</summary>
internal sealed record AnyPart(TypeReference Type) : KeyPart(Type)
{
    public bool IsReadInPlace => Type is ArrayType { IsVector: true, ElementType.IsPrimitive: true };
}

/// <summary>Left to the library, inside the struct that tells it how the value counts.</summary>
internal sealed record WrappedPart(TypeReference Type, string Wrapper) : KeyPart(Type)
{
    public const string RecordMember = "RecordMember";
    public const string ByValue = "ByValue";
}
