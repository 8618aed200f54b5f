namespace Memoize.Fody.Planning.Unchanged;

/// <summary>What the framework's members do, by name. Leaving one out only costs a proof.</summary>
internal static class FrameworkNames
{
    // These touch only what they are given, and keep neither code nor a way to write to it.
    private static readonly HashSet<string> Types = Words("""
        Array ArraySegment`1 Attribute BitConverter Boolean Buffer Byte Char CharEnumerator Console Convert DateOnly
        DateTime DateTimeOffset Decimal Double Enum FormattableString Guid Half HashCode IComparable IComparable`1
        IEquatable`1 IFormattable Index Int128 Int16 Int32 Int64 IntPtr Math MathF Memory`1 MemoryExtensions Nullable
        Nullable`1 Object Random Range ReadOnlyMemory`1 ReadOnlySpan`1 SByte Single Span`1 String StringComparer
        TimeOnly TimeSpan TupleExtensions UInt128 UInt16 UInt32 UInt64 UIntPtr Uri ValueType Version
        BinaryPrimitives Debug Stopwatch Trace CultureInfo TextInfo CompareInfo Enumerable IGrouping`2 ILookup`2
        IOrderedEnumerable`1 BigInteger BitOperations Complex Vector2 Vector3 Vector4 DefaultInterpolatedStringHandler
        CollectionsMarshal Encoding Rune StringBuilder Interlocked Lock Monitor Volatile
        ReadOnlyCollection`1 ReadOnlyDictionary`2 ReadOnlySet`1 Capture Group GroupCollection Match MatchCollection
        Regex Point PointF Rectangle RectangleF Size SizeF SearchValues SearchValues`1
        """);

    private static readonly HashSet<string> Members = Words("""
        Type.GetTypeFromHandle Type.op_Equality Type.op_Inequality Type.get_FullName MemberInfo.get_Name
        RuntimeHelpers.CreateSpan RuntimeHelpers.EnsureSufficientExecutionStack RuntimeHelpers.GetHashCode
        RuntimeHelpers.GetSubArray RuntimeHelpers.InitializeArray RuntimeHelpers.TryEnsureSufficientExecutionStack
        CancellationToken.ThrowIfCancellationRequested CancellationToken.get_IsCancellationRequested
        Thread.get_ManagedThreadId ImmutableCollectionsMarshal.AsImmutableArray
        """);

    private static readonly HashSet<string> ComparisonsAndText = Words("""
        Compare CompareTo Equals GetHashCode ToString TryFormat
        """);

    private static readonly HashSet<string> Callbacks = Words("""
        Contains ContainsKey CopyTo Format GetEnumerator GetFormat IndexOf TryGetValue get_Count get_Item get_Key
        get_Keys get_Message get_Values
        """);

    private static readonly string[] Readers = [.. Words("""
        get_ Append As BinarySearch Clone Compare Concat Contains ConvertAll Count Create Deconstruct EndsWith Equals
        Exists Find ForEach Format GetEnumerator GetHashCode GetLength GetLongLength GetLowerBound GetRange GetSubArray
        GetUpperBound GetValueOrDefault GetViewBetween IndexOf IsProperS IsSubsetOf IsSupersetOf Join LastIndexOf
        MoveNext Overlaps Peek SequenceEqual SetEquals Slice StartsWith ToArray ToImmutable ToString TrueForAll
        TryGetValue TryPeek op_ GetKeyAtIndex GetValueAtIndex HasAllSet HasAnySet GetString ToBase64String ToHexString
        """)];

    private static readonly HashSet<string> Makers = Words("""
        ConvertAll FindAll GetRange GetSubArray Slice Split ToArray ToByteArray ToCharArray ToDictionary ToHashSet
        ToList Empty CreateBuilder ToBuilder
        """);

    public static bool IsKnown(MethodDefinition method)
    {
        var type = method.DeclaringType;
        var outer = type.DeclaringType ?? type;
        return outer.Namespace is "System.Collections.Generic" or "System.Collections.Immutable"
                or "System.Collections.Frozen"
            || (outer.Namespace is "System.Collections" or "System.Numerics" && outer.IsInterface)
            || outer.Container() is not null
            || Members.Contains($"{type.Name}.{method.Name}")
            || (Types.Contains(outer.Name) && method.Name != "MemberwiseClone")
            || outer.Name.EndsWith("Exception", StringComparison.Ordinal)
            || (outer.Namespace == "System" && outer.Name.Split('`')[0] is "Tuple" or "ValueTuple");
    }

    /// <summary>Whether a static member can reach the user's code or data, although it is given neither.</summary>
    public static bool IsReflective(TypeDefinition type) =>
        type.Name is "Activator" or "AppDomain" or "Type" or "Delegate"
        || type.Namespace is not ("System" or "System.IO" or "System.Globalization" or "System.Text"
            or "System.Threading" or "System.Diagnostics" or "System.Numerics" or "System.Security.Cryptography");

    /// <summary>Whether a member of this name compares or formats its object.</summary>
    public static bool IsComparisonOrText(string name) => ComparisonsAndText.Contains(name);

    /// <summary>Whether the framework calls a member of this name on objects that it only reads.</summary>
    public static bool IsCallback(string name, bool onEnumerator) => IsComparisonOrText(name)
        || Callbacks.Contains(name) || name.StartsWith("op_", StringComparison.Ordinal)
        || (onEnumerator && name is "MoveNext" or "get_Current" or "Reset" or "Dispose");

    /// <summary>Whether a member of this name leaves its collection as it is.</summary>
    public static bool IsReader(string name) => name is "Get" or "GetValue" or "Dispose" or "CopyTo" or "TryCopyTo"
        || Readers.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Whether the array or collection that a member of this name returns is new, or empty.</summary>
    public static bool IsMaker(string name) => Makers.Contains(name);

    private static HashSet<string> Words(string text) =>
        [.. text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];
}
