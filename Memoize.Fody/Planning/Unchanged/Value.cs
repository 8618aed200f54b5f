namespace Memoize.Fody.Planning.Unchanged;

/// <summary>What is known of a value on the stack or in a variable.</summary>
/// <param name="Origin">
/// That of the object; for an address or a span, that of the memory behind it. A struct is old, since it may wrap an
/// old array. A delegate or a lazy sequence is fresh if all that it can do has been counted already.
/// </param>
/// <param name="Type">The best static type known. Null for <c>null</c> and for numbers.</param>
internal sealed record Value(Origin Origin, TypeReference? Type)
{
    /// <summary>A constant, or a variable before its first assignment.</summary>
    public static Value Nothing { get; } = new(Origin.Fresh, null);

    /// <summary>For an address or a span, the effect of writing through it, if its holder is known.</summary>
    public Effect? Holder { get; init; }

    /// <summary>For an array that this body made, the instruction under which its items are followed.</summary>
    public Instruction? Allocation { get; init; }

    /// <summary>The parameter or captured variable that it was read from. No proof rests on this.</summary>
    public Variable? Source { get; init; }

    /// <summary>Whether it is only an item of its <see cref="Source"/>, or a view of it.</summary>
    public bool IsPart { get; init; }

    public static Value Old(TypeReference? type) => new(Origin.Old, type);

    public static Value Fresh(TypeReference? type) => new(Origin.Fresh, type);

    /// <summary>Something that was read out of this value.</summary>
    public Value Part(TypeReference? type) => new(Origin.Old, type) { Source = Source, IsPart = true };

    /// <summary>The span that this receiver stands for. One in a field or behind a reference is old.</summary>
    public Value AsSpan() => Type?.IsByReference == true ? Part(null) : this;

    /// <summary>An address or a span that leads into this array, collection or span.</summary>
    public Value View(TypeReference? type) => this with
    {
        Type = type,
        IsPart = true,

        // A span may have been cast from one of any other type.
        Holder = Type is null || Type.IsPointer || Type.IsSpan() ? Holder ?? Effect.WritesAnything
            : Type.IsByReference ? Holder
            : new Effect(EffectKind.WritesItems, Type),
    };

    /// <param name="other">The value that another path brings.</param>
    /// <param name="common">The type to assume if theirs differ.</param>
    public Value Join(Value other, TypeReference common)
    {
        if (this == Nothing || other == Nothing || this == other)
        {
            return this == Nothing ? other : this;
        }

        var isSameType = Type is null || other.Type is null || TypeMatcher.Same(Type, other.Type);
        return new Value(Origin | other.Origin, isSameType ? Type ?? other.Type : common)
        {
            Holder = Holder == other.Holder ? Holder : null,
            Allocation = Allocation == other.Allocation ? Allocation : null,
            Source = Source == other.Source ? Source : null,
            IsPart = IsPart || other.IsPart,
        };
    }
}

/// <summary>A parameter of a <see cref="Summary"/>, a captured variable's field, or an <c>out</c> variable.</summary>
internal sealed record Variable(object Owner, int Index = 0);
