namespace Memoize.Fody.Metadata;

/// <summary>Base types and interfaces, with their type arguments filled in.</summary>
internal static class Hierarchy
{
    private static readonly HashSet<string> ArrayInterfaces =
    [
        "System.Collections.Generic.IEnumerable`1",
        "System.Collections.Generic.ICollection`1",
        "System.Collections.Generic.IList`1",
        "System.Collections.Generic.IReadOnlyCollection`1",
        "System.Collections.Generic.IReadOnlyList`1",
    ];

    /// <summary>The type and everything it derives from or implements, nearer classes first.</summary>
    public static IEnumerable<TypeReference> Supertypes(this TypeReference type)
    {
        var seen = new HashSet<string>();
        var pending = new Queue<TypeReference>([type]);
        while (pending.Count > 0)
        {
            var current = pending.Dequeue();
            if (seen.Add(current.FullName))
            {
                yield return current;
                foreach (var parent in Parents(current))
                {
                    pending.Enqueue(parent);
                }
            }
        }
    }

    public static bool IsAssignableTo(this TypeReference type, TypeReference target) =>
        target.FullName == "System.Object"
        || (type is ArrayType { IsVector: true } array && ArrayInterfaces.Contains(target.OpenName() ?? "")
            && TypeMatcher.Same(array.ElementType, target.Arguments()[0]))
        || type.Supertypes().Any(supertype => TypeMatcher.Same(supertype, target));

    private static IEnumerable<TypeReference> Parents(TypeReference type)
    {
        if (type is GenericParameter parameter)
        {
            return parameter.Constraints.Select(constraint => constraint.ConstraintType.WithoutModifiers());
        }

        return type.Definition() is { } definition
            ? definition.Interfaces.Select(entry => entry.InterfaceType).Prepend(definition.BaseType)
                .Where(parent => parent is not null).Select(Substitution.On(type).Apply)
            : [];
    }
}
