using Memoize.Fody.Planning.Unchanged;

namespace Memoize.Fody.Planning;

/// <summary>Tells which declared results can hold code that reads the arguments after the call has returned.</summary>
internal static class LazyTypes
{
    private static readonly HashSet<string> InFramework =
    [
        "System.Collections.IEnumerable",
        "System.Collections.Generic.IAsyncEnumerable`1",
        "System.Collections.Generic.IEnumerable`1",
        "System.Lazy`1",
        "System.Linq.EnumerableQuery`1",
        "System.Linq.IOrderedAsyncEnumerable`1",
        "System.Linq.IOrderedEnumerable`1",
        "System.Linq.IOrderedQueryable",
        "System.Linq.IOrderedQueryable`1",
        "System.Linq.IQueryable",
        "System.Linq.IQueryable`1",
        "System.Linq.OrderedParallelQuery`1",
        "System.Linq.ParallelQuery",
        "System.Linq.ParallelQuery`1",
    ];

    private static readonly HashSet<string> Counted =
    [
        "System.Collections.ICollection",
        "System.Collections.Generic.ICollection`1",
        "System.Collections.Generic.IReadOnlyCollection`1",
    ];

    /// <summary>
    /// An <c>object</c> or a <c>T</c> does not count: most hold nothing lazy, and many are an item of an argument,
    /// which must not turn into a copy.
    /// </summary>
    public static bool AreIn(Signature signature)
    {
        var pending = new Stack<TypeReference>(signature.Outs.Select(p => p.Type).Append(signature.Result.Type));
        var seen = new HashSet<string>();
        while (pending.Count > 0)
        {
            var type = pending.Pop().WithoutModifiers();
            if (type.IsPrimitive || !seen.Add(type.FullName))
            {
                continue;
            }

            if (IsLazy(type))
            {
                return true;
            }

            foreach (var part in PartsOf(type))
            {
                pending.Push(part);
            }
        }

        return false;
    }

    private static bool IsLazy(TypeReference type) =>
        InFramework.Contains(type.OpenName() ?? "") || IsDelegate(type) || IsOwnSequenceInterface(type);

    private static bool IsDelegate(TypeReference type) =>
        type.Definition()?.BaseType?.FullName == "System.MulticastDelegate";

    private static bool IsOwnSequenceInterface(TypeReference type) =>
        !type.IsFramework() && type.Definition() is { IsInterface: true }
        && type.Supertypes().Select(parent => parent.OpenName() ?? "").ToList() is var names
        && names.Any(InFramework.Contains) && !names.Any(Counted.Contains);

    // Fields are read without their owner's type arguments, so that a type that nests itself ever deeper has an end.
    // A field of a delegate type is nearly always an event or a callback that was passed in.
    private static IEnumerable<TypeReference> PartsOf(TypeReference type) => type switch
    {
        ArrayType array => [array.ElementType],
        _ when !type.IsFramework() && type.Definition() is { } definition =>
            definition.Fields.Where(field => !field.IsStatic && !IsDelegate(field.FieldType))
                .Select(field => field.FieldType).Append(definition.BaseType).OfType<TypeReference>()
                .Concat(type.Arguments()),
        _ => type.Arguments(),
    };
}
