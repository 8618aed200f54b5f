using Memoize.Verifier.Tests.Specimens;
using Mono.Cecil;

namespace Memoize.Verifier.Tests.Support;

/// <summary>A woven assembly, and which of its methods stand in for those of <see cref="Specimen"/>.</summary>
public sealed class Subject(string path, string scope, Dictionary<string, string> standIns)
{
    public static Subject Today { get; } = new(
        typeof(Specimen).Assembly.Location,
        typeof(Specimen).Namespace!,
        new() { ["Shift"] = "g__Shift|", ["Expiring"] = "::Fetch(" });

    public static Subject Released { get; } = new(ReleasedPath("net10.0"), "Fixtures", new()
    {
        ["Fib"] = "Recursion::Fibonacci(",
        ["Square"] = "Recursion::Deep(",
        ["Length"] = "Keys::ReadOnlySpan(",
        ["Fetch"] = "Lifetimes::PerCallAsync(",
        ["Expiring"] = "Limits::ExpiringAsync(",
        ["Price"] = "Limits::Small(",
        ["get_Total"] = "Square::get_Area(",
        ["set_Discount"] = "Settable::set_Value(",
        ["Unmarked"] = "Closures::StaticLocal(",
        ["Capturing"] = "Closures::Reassigned(",
        ["Shift"] = "g__Scale|",
    });

    public string Path => path;

    /// <summary>The namespace of the methods.</summary>
    public string Scope => scope;

    public static string ReleasedPath(string framework) =>
        System.IO.Path.Combine(AppContext.BaseDirectory, "Released", framework, "Fixtures.dll");

    public MethodDefinition Find(ModuleDefinition module, string name) => module.AllMethods().Single(method =>
        method.DeclaringType.Namespace == scope && !method.Name.EndsWith("$Body", StringComparison.Ordinal)
        && method.FullName.Contains(standIns.GetValueOrDefault(name, $"::{name}("), StringComparison.Ordinal));
}
