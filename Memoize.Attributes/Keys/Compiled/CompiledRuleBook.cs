using System.Diagnostics.CodeAnalysis;

namespace Memoize.Keys;

/// <summary>Reads each kind of value, for run times that can make new code. Its rules box nothing.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = NeedsDynamicCode)]
internal sealed class CompiledRuleBook() : RuleBook(seesMembers: true)
{
    public const string NeedsDynamicCode = "Reached only where RuntimeFeature.IsDynamicCodeSupported is true.";
    public const string ReadsWhatIsLeft = "A member that the trimmer removed is one that no method can observe.";

    /// <summary>Makes an instance of one of our generic rules.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "They ask nothing of their type arguments.")]
    public static KeyRule New(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type rule,
        Type[] typeArguments,
        params object[] arguments) =>
        (KeyRule)Activator.CreateInstance(rule.MakeGenericType(typeArguments), arguments)!;

    // A struct that is refused has a rule for objects.
    protected override KeyRule<T> ForStruct<T>() => Nullable.GetUnderlyingType(typeof(T)) is { } inner
        ? (KeyRule<T>)new RuleBuilder(typeof(T)).Add(nameof(Writers.Optional), inner).Build()
        : EntryOf(default(T)!).Rule as KeyRule<T> ?? new VariableRule<T>(this);

    protected override KeyRule Create(KeyKind kind, RuntimeKeyType described)
    {
        var type = described.Type;
        var rule = new RuleBuilder(type);
        return kind switch
        {
            KeyKind.Bits => New(typeof(BitsRule<>), [type]),
            KeyKind.OwnEquals => New(typeof(EqualsRule<>), [described.ComparedAs]),
            KeyKind.Record => ForRecord(type),
            KeyKind.ValueKey => New(typeof(ValueKeyRule<>), [type], FieldsOfValueKey(type)),
            KeyKind.Uri => rule.Add(nameof(Writers.Address))
                .AddFields(TypeFacts.Lineage(type).TakeWhile(declaring => declaring != typeof(Uri))).Build(),
            KeyKind.Pair => rule.Add(nameof(Writers.Pair), type.GetGenericArguments()).Build(),
            KeyKind.Tuple when described.Name == "System.ValueTuple`2" =>
                rule.Add(nameof(Writers.Couple), type.GetGenericArguments()).Build(),
            KeyKind.Tuple or KeyKind.CollectionExpression => rule.AddFields(TypeFacts.Lineage(type)).Build(),
            KeyKind.Array => rule.Add(ArrayWriterOf(type), type.GetElementType()!).Build(),
            KeyKind.View => rule.Add(ViewWriterOf(type), type.GetGenericArguments()).Build(),
            KeyKind.ImmutableArray => New(typeof(ImmutableArrayRule<,>), [type, type.GetGenericArguments()[0]]),
            KeyKind.ImmutableCollection => CollectionRules.CreateImmutable(type),
            KeyKind.Sequence => CollectionRules.Create(type),
            _ => StructRules.Create(type),
        };
    }

    private static KeyRule ForRecord(Type type) => new RecordShape(type, KeyKind.Record).IsAlwaysPlain
        ? New(typeof(EqualsRule<>), [type])
        : New(
            typeof(RecordRule<>),
            [type],
            new RuleBuilder(type).Add(nameof(Writers.Mark), type)
                .AddFields(TypeFacts.Lineage(type), nameof(Writers.Member)).Build());

    private static KeyRule FieldsOfValueKey(Type type) =>
        typeof(IByValue).IsAssignableFrom(type)
            ? new RuleBuilder(type).Add(nameof(Writers.Argument), type.GetGenericArguments()).Build()
        : type.IsValueType ? StructRules.Create(type)
        : Sequences.IsSequence(type) && Sequences.IsCollection(type) ? CollectionRules.Create(type)
        : new RuleBuilder(type).AddFields(TypeFacts.Lineage(type)).Build();

    private static string ArrayWriterOf(Type type) =>
        type == type.GetElementType()!.MakeArrayType() ? nameof(Writers.Vector) : nameof(Writers.Grid);

    private static string ViewWriterOf(Type type) => type.Name switch
    {
        "ArraySegment`1" => nameof(Writers.Segment),
        "Memory`1" => nameof(Writers.Memory),
        "ReadOnlyMemory`1" => nameof(Writers.ReadOnlyMemory),
        _ => nameof(Writers.Segments),
    };
}
