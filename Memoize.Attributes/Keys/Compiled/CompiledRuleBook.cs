using System.Diagnostics.CodeAnalysis;

namespace Memoize.Keys;

/// <summary>The key table, for run times that can make new code. Its rules box nothing.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = NeedsDynamicCode)]
internal sealed class CompiledRuleBook : RuleBook
{
    public const string NeedsDynamicCode = "Reached only where RuntimeFeature.IsDynamicCodeSupported is true.";
    public const string ReadsWhatIsLeft = "A member that the trimmer removed is one that no method can observe.";

    protected override KeyRule<T> ForStruct<T>() => (KeyRule<T>)(Nullable.GetUnderlyingType(typeof(T)) is { } inner
        ? new RuleBuilder(typeof(T)).Add(nameof(Writers.Optional), inner).Build()
        : EntryOf(default(T)!).Rule);

    protected override KeyRule Create(object sample)
    {
        var type = sample.GetType();
        if (TypeFacts.IsBits(type))
        {
            return BitsOf(type);
        }

        if (type.IsArray)
        {
            return ForArray(type);
        }

        if (BufferWriterOf(type) is { } writer)
        {
            return new RuleBuilder(type).Add(writer, type.GetGenericArguments()).Build();
        }

        // These have an Equals, but it calls 0.0 and -0.0 the same, compares arrays by reference or skips a fragment.
        var owner = TypeFacts.OwnerOfEquals(sample);
        if (owner == typeof(Uri))
        {
            var derived = TypeFacts.Lineage(type).TakeWhile(declaring => declaring != owner);
            return new RuleBuilder(type).Add(nameof(Writers.Address)).AddFields(derived).Build();
        }

        if ((owner is not null && TypeFacts.IsTuple(owner)) || TypeFacts.IsCollectionExpression(type)
            || TypeFacts.NameOf(type) is "System.Collections.Immutable.ImmutableArray`1")
        {
            return ByMembers(type);
        }

        if ((owner is null ? EquatableAs(sample) : type) is { } equatable)
        {
            return (KeyRule)Activator.CreateInstance(typeof(EqualsRule<>).MakeGenericType(equatable))!;
        }

        if (Sequences.IsSequence(type))
        {
            return Sequences.IsCollection(type) ? CollectionRules.Create(type) : NotAKey;
        }

        return type.IsValueType ? StructRules.Create(type) : ReferenceRule.Instance;
    }

    public static KeyRule BitsOf(Type type) =>
        (KeyRule)Activator.CreateInstance(typeof(BitsRule<>).MakeGenericType(type))!;

    private static KeyRule ByMembers(Type type) => new RuleBuilder(type).AddFields(TypeFacts.Lineage(type)).Build();

    private static KeyRule ForArray(Type type)
    {
        var item = type.GetElementType()!;
        if (RuleBuilder.IsPointer(item))
        {
            return NotAKey;
        }

        var writer = type == item.MakeArrayType() ? nameof(Writers.Vector) : nameof(Writers.Grid);
        return new RuleBuilder(type).Add(writer, item).Build();
    }

    private static string? BufferWriterOf(Type type) => TypeFacts.NameOf(type) switch
    {
        "System.ArraySegment`1" => nameof(Writers.Segment),
        "System.Memory`1" => nameof(Writers.Memory),
        "System.ReadOnlyMemory`1" => nameof(Writers.ReadOnlyMemory),
        "System.Buffers.ReadOnlySequence`1" => nameof(Writers.Segments),
        _ => null,
    };

    // IEquatable<T> without Equals(object) is an Equals of one's own too. In a class it is no use without a hash code.
    private static Type? EquatableAs(object sample)
    {
        var type = sample.GetType();
        var equatables = Sequences.Implementations(type, typeof(IEquatable<>)).Select(i => i.GetGenericArguments()[0]);
        return type.IsValueType || TypeFacts.OwnerOfGetHashCode(sample) is not null
            ? TypeFacts.Lineage(type).FirstOrDefault(equatables.Contains)
            : null;
    }
}
