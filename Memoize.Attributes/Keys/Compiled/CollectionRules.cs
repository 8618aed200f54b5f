using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>Compares a collection by its items, and by whatever else a method could see in it.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
internal static class CollectionRules
{
    public static KeyRule Create(Type type)
    {
        var rule = new RuleBuilder(type);
        var framework = TypeFacts.Lineage(type).FirstOrDefault(TypeFacts.IsFramework);
        var isStandard = framework is not null && TypeFacts.IsStandardCollection(framework);

        // The state of a class derived from List<T> is that list and its own fields, however it enumerates.
        AddItems(rule, isStandard && !framework!.IsAbstract ? framework : type);
        if (type.IsValueType)
        {
            return StructRules.AddMembers(rule).Build();
        }

        if (Sequences.Implementations(type, typeof(IGrouping<,>)).FirstOrDefault() is { } grouping)
        {
            rule.Add(nameof(Writers.GroupKey), grouping.GetGenericArguments());
        }

        if (isStandard && HiddenComparers.MayBeIn(type))
        {
            rule.Add(nameof(Writers.Comparers));
        }
        else if (!isStandard && framework is not null)
        {
            // Matches, rows, cookies and the like have state of their own, which we cannot know how to read.
            rule.Add(nameof(Writers.Reference));
        }

        return rule.AddFields(TypeFacts.Lineage(type).TakeWhile(declaring => declaring != framework)).Build();
    }

    public static KeyRule CreateImmutable(Type type) =>
        TypeFacts.NameOf(type) == KeyTable.ImmutableStack && Immutability.ArgumentsMayBeFixed(type)
        && Bind(type, "get_IsEmpty") is { } isEmpty && Bind(type, "Peek") is { } peek && Bind(type, "Pop") is { } pop
            ? CompiledRuleBook.New(
                typeof(ImmutableStackRule<,>), [type, type.GetGenericArguments()[0]], isEmpty, peek, pop)
            : ImmutableRule.Around(Create(type), type);

    // Null if it was trimmed.
    private static Delegate? Bind(Type type, string name) => type.GetMethod(name, Type.EmptyTypes) is { } method
        ? method.CreateDelegate(typeof(Func<,>).MakeGenericType(type, method.ReturnType))
        : null;

    // The first way that applies; they are in order of cost.
    private static void AddItems(RuleBuilder rule, Type type)
    {
        var enumerables = Sequences.Implementations(type, typeof(IEnumerable<>)).ToList();
        var item = enumerables.Count == 1 ? enumerables[0].GetGenericArguments()[0] : null;
        if (item is null)
        {
            var hasNames = typeof(NameValueCollection).IsAssignableFrom(type);
            rule.Add(hasNames ? nameof(Writers.NamesAndValues) : nameof(Writers.Untyped));
        }
        else if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>))
        {
            rule.Add(nameof(Writers.List), item);
        }
        else if (StructEnumeratorOf(type, item) is { } method)
        {
            rule.Add(method, nameof(Writers.Enumerator), method.ReturnType, item);
        }
        else
        {
            var isList = TypeFacts.IsStandardCollection(type) && HasItems(type, typeof(IList<>), item);
            rule.Add(isList ? nameof(Writers.Indexed) : nameof(Writers.Enumerable), item);
        }
    }

    private static MethodInfo? StructEnumeratorOf(Type type, Type item) =>
        type.GetMethods(BindingFlags.Instance | BindingFlags.Public).FirstOrDefault(method =>
            method is { Name: "GetEnumerator", IsGenericMethod: false, ReturnType.IsValueType: true }
#if NET
            && !method.ReturnType.IsByRefLike
#endif
            && method.GetParameters().Length == 0
            && HasItems(method.ReturnType, typeof(IEnumerator<>), item));

    private static bool HasItems(Type type, Type definition, Type item) =>
        Sequences.Implementations(type, definition).Any(found => found.GetGenericArguments()[0] == item);
}
