namespace Memoize.Keys;

/// <summary>Describes a type to the <see cref="KeyTable"/>, without metadata that trimming removes.</summary>
/// <param name="type">The type.</param>
/// <param name="sample">A value of it, which only <see cref="OwnerOfEquals"/> needs.</param>
/// <param name="seesMembers">Whether the rule book can read its members and call its <c>IEquatable</c>.</param>
internal sealed class RuntimeKeyType(Type type, object? sample = null, bool seesMembers = false) : IKeyType
{
    public Type Type => type;

    public object Sample => sample!;

    public string Name => field ??= TypeFacts.NameOf(type);

    public bool IsArray => type.IsArray;

    public bool IsValueType => type.IsValueType;

    public bool IsPrimitiveOrEnum => type.IsPrimitive || type.IsEnum;

    public bool IsInCoreLibrary => type.Assembly == typeof(object).Assembly;

    public bool IsSequence => Sequences.IsSequence(type);

    public bool IsValueKey => typeof(IByValue).IsAssignableFrom(type)
        || (type.IsClass && !TypeFacts.IsFramework(type) && TypeFacts.Has<ValueKeyAttribute>(type));

    public bool IsRecord => seesMembers && TypeFacts.Lineage(type).All(TypeFacts.HasGeneratedEquals);

    public string? OwnerOfEquals => (Overrider ?? Equatable) is { } owner ? TypeFacts.NameOf(owner) : null;

    /// <summary>The type whose default comparer reaches the value's own <c>Equals</c>.</summary>
    public Type ComparedAs => Overrider is null ? Equatable! : type;

    private Type? Overrider => OwnerOf(new Func<object, bool>(Sample.Equals));

    // IEquatable<T> without Equals(object) is an Equals of one's own too. In a class it is no use without a hash code.
    private Type? Equatable =>
        seesMembers && (type.IsValueType || OwnerOf(new Func<int>(Sample.GetHashCode)) is not null)
            ? TypeFacts.Lineage(type).FirstOrDefault(
                Sequences.Implementations(type, typeof(IEquatable<>)).Select(i => i.GetGenericArguments()[0]).Contains)
            : null;

    // A delegate is bound to the override that a call would reach, and NativeAOT keeps the names of such targets.
    private static Type? OwnerOf(Delegate call) => TypeFacts.Lineage(call.Method.DeclaringType).FirstOrDefault();
}
