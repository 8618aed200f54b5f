using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

/// <summary>Weaves the members of a class <c>C</c>, as a Debug and as a Release build compiles them.</summary>
internal static class Proved
{
    private const string Usings =
        "using System.Collections; using System.Collections.Immutable; using System.Collections.ObjectModel; "
        + "using System.Diagnostics; using System.Diagnostics.CodeAnalysis; using System.Numerics; "
        + "using System.Runtime.CompilerServices; using System.Runtime.InteropServices; using System.Text; ";

    /// <summary>A recursion that passes on <c>a</c>, and runs the statements at each level.</summary>
    public static string Recursion(string type, string statements, string others) =>
        $"[Memoize] long F({type} a, int i) {{ if (i <= 0) return 0; {statements} return F(a, i - 1); }} {others}";

    public static IEnumerable<WeavingResult> Builds(string members)
    {
        var debug = new InProcessBuild($"{Usings}public {ModifierFor(members)}class C {{ {members} }}");
        return [debug.Run(), (debug with { Optimize = true }).Run()];
    }

    public static string KeyedOnce(WeavingResult build)
    {
        Assert.Empty(build.Errors);
        return string.Join("; ", build.Log.Select(line => line.Split("keys once: ")[1]));
    }

    public static void KeysOnce(string parameters, string members) => Assert.All(Builds(members), build =>
    {
        Assert.True(build.Warnings.Count == 0, string.Join('\n', build.Warnings));
        Assert.Equal(parameters, KeyedOnce(build));
    });

    public static void KeysNothingOnce(string members) =>
        Assert.All(Builds(members), build => Assert.Equal("", KeyedOnce(build)));

    private static string ModifierFor(string members) =>
        members.Contains("await", StringComparison.Ordinal) ? "" : "unsafe ";
}
