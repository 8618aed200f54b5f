using System.Reflection;
using Mono.Cecil;
using Tests.Concurrency;
using Tests.Metrics;
using Tests.Weaving.Harness;

namespace Tests.Keys;

/// <summary>An argument's class has an attribute from an assembly that was only compiled against.</summary>
[Collection(nameof(Alone))]
public class MissingAttributeTests
{
    private int _runs;

    [Theory]
    [InlineData("[Obsolete] public class Noted;")]
    [InlineData("public record Noted { [Obsolete] public List<int> Items { get; } = []; }")]
    public void It_is_a_key_even_so(string source)
    {
        var noted = Create(source);

        Assert.Equal([1, 1], [Of(noted, 0), Of(noted, 0)]);
    }

    [Fact]
    public void The_line_about_a_member_without_hits_does_not_fail_the_call()
    {
        using var log = new LogLines($"{nameof(MissingAttributeTests)}.{nameof(Never)}");
        var noted = Create("[Obsolete] public class Noted;");
        var never = GetType().GetMethod(nameof(Never), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(noted.GetType());

        Assert.All(Enumerable.Range(0, 5000), n => Assert.Equal(n, never.Invoke(null, [noted, n])));
        log.AssertOneWith("no hit");
    }

    private static object Create(string source)
    {
        var image = new InProcessBuild(source).Compile();
        using var resolver = new ReferenceResolver();
        using var module = image.Read(resolver);
        var missing = new AssemblyNameReference("Missing", new Version(1, 0));
        module.AssemblyReferences.Add(missing);
        module.GetTypeReferences().Single(type => type.Name == nameof(ObsoleteAttribute)).Scope = missing;
        return Activator.CreateInstance(AssemblyImage.Write(module, Symbols.None).Load().GetType("Noted")!)!;
    }

    [Memoize]
    private static int Never<T>(T noted, int n) => n;

    [Memoize]
    private int Of(object noted, int n) => ++_runs;
}
