using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Finds the rule of each type, and remembers it for as long as the type is loaded. Making a rule never asks for
/// another one: members and items find theirs when first written, so recursive types need no care.
/// </summary>
internal abstract class RuleBook
{
    public static readonly RuleBook Current =
#if NET
        !RuntimeFeature.IsDynamicCodeSupported ? new BoxedRuleBook() :
#endif
        new CompiledRuleBook();

    private readonly ConditionalWeakTable<Type, TypeEntry> _entries = Unloading.WeakTable<Type, TypeEntry>();

    public static KeyRule NotAKey { get; } = new ContentRule<object>(static (writer, _) => writer.Limits.Refuse());

    /// <summary>Makes the rule of a variable declared as <typeparamref name="T"/>.</summary>
    public KeyRule<T> ForVariable<T>() =>
        !typeof(T).IsValueType ? new VariableRule<T>(this)
        : TypeFacts.IsBits(typeof(T)) ? new BitsRule<T>()
        : ForStruct<T>();

    public TypeEntry EntryOf(object value) => _entries.TryGetValue(value.GetType(), out var entry) ? entry : Add(value);

    protected abstract KeyRule<T> ForStruct<T>();

    /// <summary>Makes the rule of the sample's type, which is not one of the <see cref="KnownRules"/>.</summary>
    protected abstract KeyRule Create(object sample);

    private TypeEntry Add(object sample) =>
        _entries.GetValue(sample.GetType(), type => new TypeEntry(type, KnownRules.Find(type) ?? Create(sample)));
}
