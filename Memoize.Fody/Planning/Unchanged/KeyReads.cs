using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// What the key of an argument may read, by the argument's declared type. This must cover the run-time library's
/// rules: a type that they come to read member by member belongs in <see cref="IsKeyedByMembers"/>.
/// </summary>
internal sealed class KeyReads
{
    // A generic type can expand without end.
    private const int MostTypes = 50_000;
    private const int LongestName = 2000;

    private readonly Subtypes _subtypes;
    private readonly List<TypeReference> _collections = [];
    private readonly List<TypeReference> _values = [];
    private readonly HashSet<string> _classes = [];
    private readonly HashSet<(string, bool)> _seen = [];
    private readonly Queue<(TypeReference Type, bool IsInternals)> _pending = [];
    private bool _readsAnyCollection;
    private bool _readsAnyField;

    /// <param name="type">The argument's.</param>
    /// <param name="isByValue">Whether its parameter is marked <c>[ValueKey]</c>.</param>
    /// <param name="subtypes">What else a variable may hold.</param>
    public KeyReads(TypeReference type, bool isByValue, Subtypes subtypes)
    {
        _subtypes = subtypes;
        Reach(type, isInternals: isByValue);
        _readsAnyField = isByValue;
        while (_pending.Count > 0 && _seen.Count < MostTypes)
        {
            var (next, isInternals) = _pending.Dequeue();
            Visit(next, isInternals);
        }

        _readsAnyField |= _pending.Count > 0;
        _readsAnyCollection |= _readsAnyField;
    }

    /// <summary>Whether nothing that the key reads can ever change.</summary>
    public bool IsImmutable => !_readsAnyCollection && _collections.Count == 0 && _classes.Count == 0;

    /// <summary>Whether the key may take time in proportion to some collection's size.</summary>
    public bool ReadsCollections { get; private set; }

    public static bool HasOwnEquals(TypeDefinition type) => !type.IsFramework() && type.Supertypes()
        .Select(supertype => supertype.Definition())
        .Any(owner => owner is { IsInterface: false } && !owner.IsFramework()
            && owner.Methods.Any(method => method is { Name: "Equals", IsVirtual: true, IsNewSlot: false }));

    public bool MayBeChangedBy(Effect effect) => !IsImmutable && effect switch
    {
        { Kind: EffectKind.WritesField, Type: { } owner } => _readsAnyField || _classes.Contains(owner.FullName),
        { Kind: EffectKind.WritesItems, Type: { } written } when written.Container() is not null =>
            _readsAnyCollection || _collections.Any(read => Aliasing.MayShareItems(read, written)),
        { Kind: EffectKind.WritesAddress, Type: { } written } =>
            _readsAnyCollection || _values.Any(read => Aliasing.MayBeSame(read, written)),
        _ => true,
    };

    // Structs and records count even with an Equals of their own: assuming too many reads only costs a proof.
    private static bool IsKeyedByMembers(TypeDefinition type) =>
        type.IsValueType || type.Methods.Any(method => method.Name == "<Clone>$");

    // The compiler's Equals only calls that of each field.
    private static bool HasWrittenEquals(TypeDefinition type) => type.Supertypes()
        .Select(supertype => supertype.Definition())
        .Any(owner => owner is { IsInterface: false } && !owner.IsFramework() && owner.Methods.Any(method =>
            method.IsVirtual && method.ShortName() is "Equals" or "GetHashCode"
            && !method.HasAttribute(AttributeNames.CompilerGenerated)));

    private void Reach(TypeReference type, bool isInternals)
    {
        type = type.WithoutModifiers();
        if (type.FullName.Length > LongestName)
        {
            _readsAnyField = true;
        }
        else if (_seen.Add((type.FullName, isInternals)))
        {
            _values.Add(type);
            _pending.Enqueue((type, isInternals));
        }
    }

    /// <param name="type">That of a value which the key reaches.</param>
    /// <param name="isInternals">Whether a user's enumerator or <c>Equals</c> may read all of it.</param>
    private void Visit(TypeReference type, bool isInternals)
    {
        if (type.IsPrimitive || type.IsPointer || type.IsFunctionPointer || type.MetadataType == MetadataType.String)
        {
            return;
        }

        var definition = type.Definition();
        if (type is ArrayType || (definition?.IsFramework() == true && (type.IsEnumerable() || type.IsMemory())))
        {
            VisitCollection(type, definition, isInternals);
        }
        else if (definition is null || (definition.IsInterface && _subtypes.IsVisibleElsewhere(definition))
            || definition.FullName is "System.Object" or "System.ValueType")
        {
            _readsAnyCollection = ReadsCollections = true;
        }
        else if (definition.IsFramework())
        {
            VisitFramework(type, definition, isInternals);
        }
        else
        {
            VisitOwn(type, definition, isInternals);
        }

        if (definition is not { IsSealed: true })
        {
            _subtypes.InstancesOf(type).ToList().ForEach(subtype => Reach(subtype, isInternals && !type.IsVague()));
        }
    }

    private void VisitCollection(TypeReference type, TypeDefinition? definition, bool isInternals)
    {
        var items = Aliasing.ItemsOf(type);
        ReadsCollections = true;
        if (items.Count == 0 && type.Container() is null)
        {
            items = [_subtypes.AnyObject];
        }

        // An ImmutableArray can be made to wrap an array that is still written to, but only by unsafe means.
        if (!type.IsImmutable() || definition!.IsInterface)
        {
            _collections.Add(type);
        }

        items.ToList().ForEach(item => Reach(item, isInternals && !item.IsGenericParameter));
    }

    private void VisitFramework(TypeReference type, TypeDefinition definition, bool isInternals)
    {
        // A delegate may have captured anything, and a class such as LinkedListNode<T> leads to a collection.
        var isKeyedByMembers = type.IsValueType || type.Name.StartsWith("Tuple`", StringComparison.Ordinal);
        _readsAnyField |= isInternals && type.IsDelegate();
        _readsAnyCollection |= isInternals && !isKeyedByMembers && type.IsGenericInstance;
        if (isInternals || isKeyedByMembers)
        {
            var fields = definition.Fields.Where(field => field is { IsPublic: true, IsStatic: false })
                .Select(field => Substitution.On(type).Apply(field.FieldType));
            type.Arguments().Concat(fields).ToList().ForEach(member => Reach(member, isInternals));
        }
    }

    private void VisitOwn(TypeReference type, TypeDefinition definition, bool isInternals)
    {
        var isCollection = (type.IsEnumerator() ? type.IsCollection() : type.IsEnumerable())
            && !HasOwnEquals(definition);
        _readsAnyField |= isInternals && type.IsDelegate();
        isInternals |= HasWrittenEquals(definition);
        if (new KeyType(type).IsValueKey || (type.IsValueType && isCollection && !type.IsCollection()))
        {
            // Any class that it leads to counts by its fields, also one behind an interface.
            isInternals = _readsAnyField = true;
        }

        if (definition.IsEnum || !(isInternals || isCollection || IsKeyedByMembers(definition)))
        {
            return;
        }

        // A reference assembly hides the private fields of a class.
        ReadsCollections |= isCollection;
        _readsAnyCollection |= (isCollection || !type.IsValueType) && !_subtypes.IsOwn(definition);
        foreach (var owner in type.Supertypes())
        {
            if (owner.IsFramework())
            {
                if (owner.IsEnumerable() && owner.Definition()?.IsInterface == false)
                {
                    Reach(owner, isInternals);
                }
                else if (owner.OpenName() == "System.Collections.Generic.IEnumerable`1")
                {
                    Reach(owner.Arguments()[0], isInternals: false);
                }
            }
            else if (owner.Definition() is { IsInterface: false } declaring)
            {
                // A readonly field is only written while its object is made, but another assembly may add others.
                var fields = declaring.Fields.Where(field => !field.IsStatic).ToList();
                var isOpen = !definition.IsSealed && _subtypes.IsVisibleElsewhere(definition);
                if (!declaring.IsValueType && (isOpen || !fields.All(field => field.IsInitOnly)))
                {
                    _classes.Add(declaring.FullName);
                }

                foreach (var field in fields)
                {
                    var readsAll = (isInternals || isCollection) && !field.FieldType.IsGenericParameter;
                    Reach(Substitution.On(owner).Apply(field.FieldType), readsAll);
                }
            }
        }
    }
}
