using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Writes the comparers of a standard collection. Two dictionaries with the same items answer differently if one
/// ignores case, and so do their read-only wrappers and key collections, which don't show the comparer.
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
internal static class HiddenComparers
{
    private static readonly ConditionalWeakTable<Type, Plan> Plans = Unloading.WeakTable<Type, Plan>();

    private enum Mark : byte
    {
        End,
        Comparer,
        Reference,
        Whole,
    }

    public static bool MayBeIn(Type type) => PlanOf(type) is var plan && (plan.IsOpaque || plan.Sources.Length != 0);

    public static void Write(KeyWriter writer, object collection)
    {
        Write(writer, collection, PlanOf(collection.GetType()));
        writer.WriteBits(Mark.End);
    }

    private static void Write(KeyWriter writer, object collection, Plan plan)
    {
        if (plan.IsOpaque)
        {
            writer.WriteBits(Mark.Reference);
            Writers.Reference(writer, collection);
        }

        foreach (var (read, isComparer) in plan.Sources)
        {
            var found = read(collection);
            if (isComparer)
            {
                writer.WriteBits(Mark.Comparer);
                Writers.Value(writer, found);
            }
            else if (found is not (null or Array))
            {
                WriteWrapped(writer, found);
            }
        }
    }

    private static void WriteWrapped(KeyWriter writer, object wrapped)
    {
        var plan = PlanOf(wrapped.GetType());
        if (!plan.IsStandard)
        {
            writer.WriteBits(Mark.Whole);
            Writers.Value(writer, wrapped);
        }
        else if (writer.Limits.EnterObject(wrapped))
        {
            Write(writer, wrapped, plan);
            writer.Limits.LeaveObject();
        }
    }

#if NET
    [DynamicDependency("get_Comparer", typeof(System.Collections.Concurrent.ConcurrentDictionary<,>))]
#endif
    private static Plan PlanOf(Type type) => Plans.GetValue(type, static type =>
    {
        var classes = TypeFacts.Lineage(type).Where(TypeFacts.IsStandardCollection).ToList();
        var sources = SourcesIn(classes).Select(source => (Reader(source.Member), IsComparer(source.Type))).ToArray();
        var isStandard = classes.Contains(type) && Sequences.IsCollection(type);
        var isOpaque = sources.Length < classes.Select(LeastComparers).DefaultIfEmpty().Max();
        return new Plan(isStandard, isOpaque, sources);
    });

    // The public property if there is one: Dictionary's field holds a stand-in that changes as it fills.
    private static IEnumerable<(MemberInfo Member, Type Type)> SourcesIn(List<Type> classes)
    {
        var shown = classes.SelectMany(PropertiesOf).Where(p => p.CanRead && IsComparer(p.PropertyType)).ToList();
        return shown.Count != 0
            ? shown.Select(property => ((MemberInfo)property, property.PropertyType))
            : classes.SelectMany(TypeFacts.FieldsOf)
                .Where(field => IsComparer(field.FieldType) || IsWrapped(field))
                .Select(field => ((MemberInfo)field, field.FieldType));
    }

    private static PropertyInfo[] PropertiesOf(Type type) =>
        [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly)
            .Where(property => property.Name is "Comparer" or "KeyComparer" or "ValueComparer")];

    private static bool IsComparer(Type type) =>
        type == typeof(IEqualityComparer) || type == typeof(IComparer)
        || Sequences.Implementations(type, typeof(IEqualityComparer<>)).Any()
        || Sequences.Implementations(type, typeof(IComparer<>)).Any();

    // Not the cached Keys and Values views, which appear on first use, nor the links of a look-up or a stack.
    private static bool IsWrapped(FieldInfo field) =>
        !field.FieldType.IsArray && Sequences.IsCollection(field.FieldType)
        && field.DeclaringType!.Namespace != "System.Linq"
        && TypeFacts.NameOf(field.FieldType) != KeyTable.ImmutableStack
        && field.Name.Split('_').Last() is not ("keys" or "values" or "keyList" or "valueList");

    // Trimming may have removed the way to one of them.
    private static int LeastComparers(Type type) =>
        type.IsAbstract ? 0
        : typeof(IDictionary).IsAssignableFrom(type) ? (type.Namespace == "System.Collections.Immutable" ? 2 : 1)
        : Sequences.Implementations(type, typeof(ISet<>)).Any() ? 1 : 0;

    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "It asks nothing of its type argument.")]
    private static Func<object, object?> Reader(MemberInfo member) => member switch
    {
        PropertyInfo { DeclaringType: { IsValueType: false } owner } property => (Func<object, object?>)
            new Func<MethodInfo, Delegate>(Getter<object>).Method.GetGenericMethodDefinition()
                .MakeGenericMethod(owner).Invoke(null, [property.GetMethod])!,
        PropertyInfo property => property.GetValue,
        _ => ((FieldInfo)member).GetValue,
    };

    private static Func<object, object?> Getter<TOwner>(MethodInfo getter)
    {
        var read = (Func<TOwner, object?>)Delegate.CreateDelegate(typeof(Func<TOwner, object?>), getter);
        return collection => read((TOwner)collection);
    }

    /// <param name="IsStandard">Whether the type is a standard collection itself, and not derived from one.</param>
    /// <param name="IsOpaque">Whether its comparer was not found, so that it is compared by reference.</param>
    /// <param name="Sources">Its comparers, and the collections it wraps.</param>
    private sealed record Plan(bool IsStandard, bool IsOpaque, (Func<object, object?> Read, bool IsComparer)[] Sources);
}
