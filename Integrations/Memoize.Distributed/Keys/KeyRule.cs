using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Memoize.Distributed.Values;
using Memoize.Keys;

namespace Memoize.Distributed.Keys;

/// <summary>How the arguments of one run-time type are written into a shared key.</summary>
internal sealed class KeyRule
{
    private static readonly ConditionalWeakTable<Type, KeyRule> s_known = [];

    // The framework's collections that have no comparer, and whose items are all that they hold.
    private static readonly string[] s_sequences =
    [
        "List", "Collection", "ObservableCollection", "ReadOnlyCollection", "LinkedList", "Queue", "Stack",
        "ArraySegment", "ArrayList", "ConcurrentQueue", "ConcurrentStack", "ReadOnlyDictionary",
        "ImmutableArray", "ImmutableList", "ImmutableQueue", "ImmutableStack",
    ];

    private KeyRule(Type type)
    {
        Kind = KindOf(type);
        var fields = Kind >= KeyKind.Members ? Layout.Of(type).Fields : [];
        Roles = fields.ToDictionary(each => each.Field, each => KeyFields.RoleOf(each.Field));
        Label = string.Join(' ', fields.Select(each => each.Field.Name).Prepend(TypeNames.Stable(type)));
    }

    public KeyKind Kind { get; }

    public Dictionary<FieldInfo, FieldRole> Roles { get; }

    /// <summary>What tells the type from all others, and from its own earlier versions.</summary>
    public string Label { get; }

    public static KeyRule Of(Type type) => s_known.GetValue(type, static type => new KeyRule(type));

    private static KeyKind KindOf(Type type)
    {
        if (type.IsEnum || LeafCodec.Find(type) is not null)
        {
            return KeyKind.Leaf;
        }

        if (type.IsArray)
        {
            return KeyKind.Array;
        }

        if (new RuntimeKeyType(type).IsValueKey)
        {
            return KeyKind.ValueKey;
        }

        if (TypeNames.IsFramework(type))
        {
            return type.Name.Split('`')[0] switch
            {
                "Memory" or "ReadOnlyMemory" => KeyKind.Memory,
                var name when s_sequences.Contains(name) => KeyKind.Collection,
                _ when Comparers.Shows(type) && typeof(IEnumerable).IsAssignableFrom(type) => KeyKind.Collection,
                _ when Layout.IsTuple(type) => KeyKind.Members,
                _ => type == typeof(object) ? KeyKind.Reference : KeyKind.OwnEquals,
            };
        }

        var equalities = Layout.LineageOf(type)
            .SelectMany(owner => owner.GetMethods(Layout.Declared))
            .Where(method => method is { Name: nameof(Equals), IsVirtual: true })
            .ToList();
        if (equalities.Count > 0)
        {
            return equalities.TrueForAll(IsGenerated) ? KeyKind.Record : KeyKind.OwnEquals;
        }

        var isContent = type.IsValueType || Array.Exists(type.GetInterfaces(), IsCollection);
        return isContent ? KeyKind.Members : KeyKind.Reference;
    }

    private static bool IsGenerated(MethodInfo method) => method.IsDefined(typeof(CompilerGeneratedAttribute))
        || method.DeclaringType!.IsDefined(typeof(CompilerGeneratedAttribute));

    private static bool IsCollection(Type contract) =>
        TypeNames.IsFramework(contract) && contract.Name is "ICollection" or "ICollection`1" or "IReadOnlyCollection`1";
}

/// <summary>The kinds from <see cref="Members"/> on are written field by field.</summary>
internal enum KeyKind
{
    Leaf,
    Array,
    Memory,
    Collection,

    /// <summary>A tuple, or a struct or collection without an <c>Equals</c>.</summary>
    Members,

    /// <summary>A class without an <c>Equals</c>, which is written only inside a <see cref="ValueKey"/>.</summary>
    Reference,

    /// <summary>A class or an argument that is marked <c>[ValueKey]</c>.</summary>
    ValueKey,

    /// <summary>Its <c>Equals</c> is the compiler's, which calls that of each field.</summary>
    Record,

    /// <summary>Its <c>Equals</c> was written by hand, and may call different fields equal.</summary>
    OwnEquals,
}
