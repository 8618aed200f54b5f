namespace Memoize.Keys;

/// <summary>What counts in a value.</summary>
internal enum KeyKind
{
    /// <summary>Its bits: 1, 2, 4, 8 or 16 bytes, without padding.</summary>
    Bits,

    /// <summary>Its characters, ordinally.</summary>
    String,

    /// <summary>Its ticks and its offset.</summary>
    DateTimeOffset,

    /// <summary>Its original text, and the fields of a derived class.</summary>
    Uri,

    /// <summary>Nothing.</summary>
    Token,

    /// <summary>Whether it has a value, and that value.</summary>
    Nullable,

    /// <summary>Its items, and the fields of a derived class.</summary>
    Tuple,

    /// <summary>Its key and its value.</summary>
    Pair,

    /// <summary>Its shape and its items.</summary>
    Array,

    /// <summary>The items that it shows, and not the buffer behind them.</summary>
    View,

    /// <summary>The items that the compiler wrapped.</summary>
    CollectionExpression,

    /// <summary>Whether it is the default, and its items.</summary>
    ImmutableArray,

    /// <summary>Its items and comparers, which are read once if none of them can change.</summary>
    ImmutableCollection,

    /// <summary>Its items and comparers if it is a collection. A lazy sequence is not a key.</summary>
    Sequence,

    /// <summary>Its own <c>Equals</c>.</summary>
    OwnEquals,

    /// <summary>Its members: a collection by content, and any other as the compiler's <c>Equals</c> does.</summary>
    Record,

    /// <summary>Its fields, and those of the classes without an <c>Equals</c> that they hold.</summary>
    ValueKey,

    /// <summary>Its fields.</summary>
    Fields,

    /// <summary>Its reference.</summary>
    Reference,
}

/// <summary>What the table asks about a type. The weaver answers from metadata, the library by reflection.</summary>
internal interface IKeyType
{
    /// <summary>The full name without type arguments, by which types that a target lacks are recognised.</summary>
    string Name { get; }

    bool IsArray { get; }

    bool IsValueType { get; }

    bool IsPrimitiveOrEnum { get; }

    /// <summary>Whether it is the runtime's own, and not a polyfill with the same name and another layout.</summary>
    bool IsInCoreLibrary { get; }

    /// <summary>Whether it is enumerable or an enumerator, synchronously or not.</summary>
    bool IsSequence { get; }

    /// <summary>Whether it or a base class is marked <c>[ValueKey]</c>.</summary>
    bool IsValueKey { get; }

    /// <summary>Whether the compiler wrote its <c>Equals</c>. The weaver says so of every record.</summary>
    bool IsRecord { get; }

    /// <summary>The <see cref="Name"/> of the type whose <c>Equals</c> it uses, or null for the default one.</summary>
    string? OwnerOfEquals { get; }
}

/// <summary>
/// Decides which rule a type gets. The weaver compiles this file too, so that it and the two rule books only supply how
/// a value of each kind is read.
/// </summary>
internal static class KeyTable
{
    public const string Pair = "System.Collections.Generic.KeyValuePair`2";
    public const string ImmutableArray = Immutable + "Array`1";
    public const string ImmutableQueue = Immutable + "Queue`1";
    public const string ImmutableStack = Immutable + "Stack`1";

    private const string Immutable = "System.Collections.Immutable.Immutable";

    /// <summary>The kind of a value whose run-time type is exactly this one.</summary>
    public static KeyKind KindOf(IKeyType type) => type.Name switch
    {
        _ when type.IsArray => KeyKind.Array,
        _ when IsBits(type) => KeyKind.Bits,
        "System.String" => KeyKind.String,
        "System.DateTimeOffset" => KeyKind.DateTimeOffset,
        "System.Uri" => KeyKind.Uri,
        "System.Threading.CancellationToken" => KeyKind.Token,
        "System.Nullable`1" => KeyKind.Nullable,
        "System.Span`1" or "System.ReadOnlySpan`1" or "System.Memory`1" or "System.ReadOnlyMemory`1"
            or "System.ArraySegment`1" or "System.Buffers.ReadOnlySequence`1" => KeyKind.View,
        Pair => KeyKind.Pair,
        ImmutableArray => KeyKind.ImmutableArray,
        var name when name.StartsWith("<>z__", StringComparison.Ordinal) => KeyKind.CollectionExpression,
        _ when type.IsValueKey => KeyKind.ValueKey,
        _ => type.OwnerOfEquals switch
        {
            // These have an Equals, but it skips a fragment, or calls 0.0 and -0.0 the same.
            "System.Uri" => KeyKind.Uri,
            { } owner => IsTuple(owner) ? KeyKind.Tuple : type.IsRecord ? KeyKind.Record : KeyKind.OwnEquals,
            null when type.IsSequence =>
                IsImmutableCollection(type.Name) ? KeyKind.ImmutableCollection : KeyKind.Sequence,
            null => type.IsValueType ? KeyKind.Fields : KeyKind.Reference,
        },
    };

    public static bool IsBits(IKeyType type) => type.IsPrimitiveOrEnum || (type.Name
        is "System.Decimal" or "System.Guid" or "System.DateTime" or "System.TimeSpan" or "System.Half"
        or "System.DateOnly" or "System.TimeOnly" or "System.Int128" or "System.UInt128" && type.IsInCoreLibrary);

    /// <summary>Whether the type's <c>Equals</c> tells apart all that its bits do.</summary>
    public static bool EqualsComparesBits(IKeyType type) => IsBits(type)
        && type.Name is not ("System.Half" or "System.Single" or "System.Double" or "System.Decimal")
        && type.Name is not "System.DateTime";

    public static bool IsTuple(string name) =>
        name.StartsWith("System.ValueTuple`", StringComparison.Ordinal)
        || name.StartsWith("System.Tuple`", StringComparison.Ordinal);

    /// <summary>A frozen collection is of one of many internal classes.</summary>
    public static bool IsImmutableCollection(string name) =>
        name is ImmutableStack or ImmutableQueue or Immutable + "List`1" or Immutable + "HashSet`1"
            or Immutable + "SortedSet`1" or Immutable + "Dictionary`2" or Immutable + "SortedDictionary`2"
        || name.StartsWith("System.Collections.Frozen.", StringComparison.Ordinal);
}
