namespace Memoize.Fody.Planning.Calls;

/// <summary>Framework members that never call back into the user's code. Leaving one out only costs speed.</summary>
internal static class InertMembers
{
    private const string SpanMembers =
        ".ctor get_Item get_Length get_IsEmpty get_Empty Slice op_Implicit ToArray CopyTo Fill Clear";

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
        ["System.Array"] = "get_Length get_Rank GetLength GetLowerBound GetUpperBound Empty",
        ["System.Collections.Generic.List`1"] = "get_Item set_Item get_Count Add ToArray",
        ["System.MemoryExtensions"] = "AsSpan",
        ["System.Object"] = ".ctor",
        ["System.Runtime.CompilerServices.RuntimeHelpers"] = "InitializeArray CreateSpan GetSubArray",
        ["System.Threading.Interlocked"] = "Increment Decrement Add Exchange CompareExchange Read",
        ["System.Threading.Volatile"] = "Read Write",
        [TypeFacts.Nullable] = ".ctor get_HasValue get_Value GetValueOrDefault",
        [TypeFacts.ReadOnlySpan] = SpanMembers,
        [TypeFacts.Span] = SpanMembers,
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    public static bool Contains(MethodReference method)
    {
        var type = method.DeclaringType;
        if (type.OpenName() is not { } name)
        {
            return type.IsArray;
        }

        if (method.Name == ".ctor" && name.StartsWith("System.ValueTuple`", StringComparison.Ordinal))
        {
            return true;
        }

        if (Containers.TryGetValue(name, out var members) && members.Contains(method.Name))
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

    private static bool IsPlain(TypeReference type) => type switch
    {
        ArrayType array => IsPlain(array.ElementType),
        GenericInstanceType span when span.IsSpan() => IsPlain(span.GenericArguments[0]),
        _ => type.IsPrimitive || PlainTypes.Contains(type.FullName),
    };
}
