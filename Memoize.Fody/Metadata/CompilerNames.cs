using System.Globalization;
using System.Text.RegularExpressions;

namespace Memoize.Fody.Metadata;

/// <summary>Reads the names that the C# compiler gives to what it generates. Debuggers rely on the same ones.</summary>
internal static class CompilerNames
{
    private static readonly Regex Closure = new(@"^<>c__DisplayClass(?<member>\d+)_(?<scope>\d+)");
    private static readonly Regex NestedFunction = new(@"^<(?<outer>.*)>(b__|g__(?<name>.+)\|)((?<member>\d+)_)?\d+$");

    /// <summary>Whether the type holds captured variables.</summary>
    public static bool IsClosure(TypeReference type) =>
        type.OpenName() is not null && type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal);

    /// <summary>Whether the type is a closure, or the home of lambdas that capture nothing.</summary>
    public static bool HostsFunctions(TypeDefinition type) =>
        type.IsNested && type.Name.StartsWith("<>c", StringComparison.Ordinal);

    /// <summary>Whether the type is a closure, a state machine or another that no source text declares.</summary>
    /// <remarks>A fixed buffer's type does not count: it is the user's data.</remarks>
    public static bool IsGenerated(TypeDefinition type) => !type.IsNested
        ? type.Name.StartsWith("<>", StringComparison.Ordinal)
        : (type.Name.StartsWith("<", StringComparison.Ordinal) && !type.Name.Contains(">e__FixedBuffer"))
            || type.DeclaringType.Name.StartsWith("<>z__", StringComparison.Ordinal);

    /// <summary>Whether the field keeps the delegate of one lambda or method group for its next use.</summary>
    public static bool IsDelegateCache(FieldDefinition field) =>
        field.Name.StartsWith("<>9__", StringComparison.Ordinal)
        || field.DeclaringType.Name.StartsWith("<>O", StringComparison.Ordinal);

    /// <summary>Whether the method turns the address of an inline array into a span, or that of an item.</summary>
    public static bool IsInlineArrayAccessor(MethodDefinition method) =>
        method.DeclaringType.Name == "<PrivateImplementationDetails>"
        && method.Name.StartsWith("InlineArray", StringComparison.Ordinal);

    /// <summary>Whether the type only describes the members of an extension block.</summary>
    public static bool IsExtensionSkeleton(TypeDefinition type) =>
        type.IsNested && type.Name.StartsWith("<G>$", StringComparison.Ordinal);

    /// <summary>Whether an iterator's state machine, which may serve several enumerations in turn.</summary>
    public static bool IsEnumerable(TypeDefinition type) =>
        type.Fields.Any(field => field.Name == "<>l__initialThreadId");

    /// <summary>Numbers the closures of one member, outer scopes first.</summary>
    public static int ScopeOrdinal(TypeReference closure) =>
        Closure.Match(closure.Name) is { Success: true } match
            ? int.Parse(match.Groups["scope"].Value, CultureInfo.InvariantCulture)
            : 0;

    /// <summary>The type in whose source text the given type's code stands.</summary>
    public static TypeDefinition UserType(TypeDefinition type) =>
        type.IsNested && type.Name.StartsWith("<", StringComparison.Ordinal) ? UserType(type.DeclaringType) : type;

    public static bool IsFunction(MethodReference method) =>
        method.Name.StartsWith("<", StringComparison.Ordinal) && NestedFunction.IsMatch(method.Name);

    /// <summary>Describes a lambda or a local function. Null for any other method.</summary>
    public static FunctionName? Function(MethodDefinition method)
    {
        if (!method.Name.StartsWith("<", StringComparison.Ordinal)
            || NestedFunction.Match(method.Name) is not { Success: true } match)
        {
            return null;
        }

        var member = match.Groups["member"].Success ? match : Closure.Match(method.DeclaringType.Name);
        var name = match.Groups["name"];
        return new(match.Groups["outer"].Value, member.Groups["member"].Value, name.Success ? name.Value : null);
    }
}

/// <param name="Outer">The name of the member that contains the function.</param>
/// <param name="OuterOrdinal">Tells that member from its overloads.</param>
/// <param name="Name">Null for a lambda.</param>
internal sealed record FunctionName(string Outer, string OuterOrdinal, string? Name);
