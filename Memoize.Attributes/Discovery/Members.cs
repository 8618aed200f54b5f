using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>Methods as their authors see them, where a getter is its property.</summary>
internal static class Members
{
    /// <summary>True for a marked member in a build with <c>Enabled="false"</c> too, which is not woven.</summary>
    public static bool IsMemoized(MethodInfo method) =>
        MethodFinder.Find(method) is not null
        || method.IsDefined(typeof(MemoizeAttribute), inherit: false)
        || PropertyOf(method)?.IsDefined(typeof(MemoizeAttribute), inherit: false) == true;

    /// <summary>What to tell a user who has named a method that is not memoized.</summary>
    public static string Refusal(MethodInfo method)
    {
        // The compiler calls a lambda <Outer>b__0_0, and a local function <Outer>g__Name|0_0.
        const string Remedy = "is not memoized. Mark it [Memoize], or name a member that is";
        return method.Name.Split('<', '>', '|') switch
        {
            ["", .., var kind] when kind.StartsWith("b__", StringComparison.Ordinal) =>
                $"The lambda {Remedy}, as in Memo.For(Fib) or Memo.For(() => Fib(0)).",
            ["", .., var kind, _] when kind.StartsWith("g__", StringComparison.Ordinal) =>
                $"The local function {kind.Substring("g__".Length)} {Remedy}.",
            _ => $"{NameOf(method)} {Remedy}.",
        };
    }

    /// <summary>Such as <c>Outer.Shop.Total</c>, in the form that the weaver gives a member's name.</summary>
    public static string NameOf(MethodInfo method)
    {
        var name = PropertyOf(method)?.Name ?? method.Name;
        name = name.Substring(name.LastIndexOf('.') + 1);
        for (var type = method.DeclaringType; type is not null; type = type.DeclaringType)
        {
            name = $"{type.Name.Split('`')[0]}.{name}";
        }

        return name;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A kept getter keeps its property.")]
    private static PropertyInfo? PropertyOf(MethodInfo method) =>
        method.DeclaringType?.GetProperties(Dispatch.Declared | BindingFlags.Static)
            .FirstOrDefault(property => property.GetMethod is { } getter && Dispatch.IsSameDefinition(getter, method));
}
