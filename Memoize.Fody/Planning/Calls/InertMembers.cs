namespace Memoize.Fody.Planning.Calls;

/// <summary>Framework members that never call back into the user's code. Leaving one out only costs speed.</summary>
internal static class InertMembers
{
    private const string EnumeratorMembers = "MoveNext get_Current Dispose";
    private const string SpanMembers =
        ".ctor get_Item get_Length get_IsEmpty get_Empty Slice op_Implicit ToArray CopyTo Fill Clear GetEnumerator";

    private static readonly string[] Collections =
        ["System.Collections.Generic.", "System.Collections.Immutable.", "System.Collections.Frozen."];

    // Their members are inert as long as they are given only values of these types.
    private static readonly HashSet<string> PlainTypes =
    [
        "System.DateTime", "System.Decimal", "System.Guid", "System.Half", "System.Index", "System.Int128",
        "System.Math", "System.MathF", "System.MidpointRounding", "System.Numerics.BigInteger",
        "System.Numerics.BitOperations", "System.Numerics.Complex", "System.Range",
        "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler", "System.String", "System.StringComparison",
        "System.Text.StringBuilder", "System.TimeSpan", "System.UInt128",
    ];

    // These move values of any type about without looking at them.
    private static readonly Dictionary<string, string[]> Containers = new Dictionary<string, string>
    {
        ["System.Array"] = "get_Length get_Rank GetLength GetLowerBound GetUpperBound Empty Clear Copy Fill Resize",
        ["System.Collections.Generic.Dictionary`2"] = "get_Count GetEnumerator",
        ["System.Collections.Generic.Dictionary`2/Enumerator"] = EnumeratorMembers,
        ["System.Collections.Generic.HashSet`1"] = "get_Count GetEnumerator",
        ["System.Collections.Generic.HashSet`1/Enumerator"] = EnumeratorMembers,
        ["System.Collections.Generic.KeyValuePair`2"] = ".ctor get_Key get_Value Deconstruct",
        ["System.Collections.Generic.List`1"] = "get_Item set_Item get_Count Add Insert RemoveAt ToArray GetEnumerator",
        ["System.Collections.Generic.List`1/Enumerator"] = EnumeratorMembers,
        ["System.Collections.Immutable.ImmutableArray`1"] = "get_Item get_Length get_IsEmpty GetEnumerator",
        ["System.Collections.Immutable.ImmutableArray`1/Enumerator"] = EnumeratorMembers,
        ["System.MemoryExtensions"] = "AsSpan",
        ["System.Object"] = ".ctor",
        ["System.Runtime.CompilerServices.RuntimeHelpers"] = "InitializeArray CreateSpan GetSubArray",
        ["System.Threading.Interlocked"] = "Increment Decrement Add Exchange CompareExchange Read",
        ["System.Threading.Volatile"] = "Read Write",
        [TypeFacts.Nullable] = ".ctor get_HasValue get_Value GetValueOrDefault",
        [TypeFacts.ReadOnlySpan] = SpanMembers,
        [TypeFacts.ReadOnlySpan + "/Enumerator"] = EnumeratorMembers,
        [TypeFacts.Span] = SpanMembers,
        [TypeFacts.Span + "/Enumerator"] = EnumeratorMembers,
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    /// <param name="method">What the instruction names.</param>
    /// <param name="receiver">The type in a <c>constrained.</c> prefix, by which <c>foreach</c> disposes.</param>
    public static bool Contains(MethodReference method, TypeReference? receiver)
    {
        if (method is { Name: "Dispose", DeclaringType.FullName: "System.IDisposable" })
        {
            return IsListed(receiver?.OpenName(), method);
        }

        var type = method.DeclaringType;
        if (type.OpenName() is not { } name)
        {
            return type.IsArray;
        }

        if (method.Name == ".ctor" && name.StartsWith("System.ValueTuple`", StringComparison.Ordinal))
        {
            return true;
        }

        if (IsListed(name, method))
        {
            return true;
        }

        var isPlainConstructor = method.Name == ".ctor" && (name == "System.Collections.Generic.List`1"
            || (type.Namespace == "System" && name.EndsWith("Exception", StringComparison.Ordinal)));
        List<TypeReference> arguments = method is GenericInstanceMethod generic ? [.. generic.GenericArguments] : [];
        var substitution = new Substitution([], arguments);
        return (isPlainConstructor || IsPlain(type)) && arguments.All(IsPlain)
            && method.Parameters.All(parameter => IsPlain(substitution.Apply(parameter.ParameterType).Dereferenced()));
    }

    /// <summary>Whether it is a collection's member that is given no delegate or sequence to run.</summary>
    public static bool OnlyCompares(MethodReference method, TypeReference? receiver)
    {
        var type = (method.Name == "Dispose" ? receiver : null) ?? method.DeclaringType;
        return type.OpenName() is { } name
            && Collections.Any(space => name.StartsWith(space, StringComparison.Ordinal))
            && type.Definition() is { IsInterface: false }
            && method.Parameters.Select(parameter => parameter.ParameterType.Dereferenced())
                .All(given => given.IsGenericParameter || IsPlain(given));
    }

    private static bool IsListed(string? container, MethodReference method) =>
        container is not null && Containers.TryGetValue(container, out var members) && members.Contains(method.Name);

    private static bool IsPlain(TypeReference type) => type switch
    {
        ArrayType array => IsPlain(array.ElementType),
        GenericInstanceType span when span.IsSpan() => IsPlain(span.GenericArguments[0]),
        _ => type.IsPrimitive || PlainTypes.Contains(type.FullName),
    };
}
