using System.Reflection;
using System.Xml.Linq;
using Tests.Packaging.Support;
using Tests.Weaving.Harness;

namespace Tests.Packaging;

/// <summary>
/// What happened when a signed project with embedded symbols was built, run, covered, and then broken. Real builds are
/// slow, so one project goes through it all.
/// </summary>
public sealed class ConsumerHistory : IAsyncLifetime
{
    private const string Settings = """
        <PropertyGroup>
          <SignAssembly>true</SignAssembly>
          <AssemblyOriginatorKeyFile>key.snk</AssemblyOriginatorKeyFile>
          <DebugType>embedded</DebugType>
          <GenerateProgramFile>false</GenerateProgramFile>
        </PropertyGroup>
        """;

    // Fody adds the schema to a file that lacks it, and that edit would cause one more compilation.
    private const string Weavers = """
        <Weavers xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="FodyWeavers.xsd">
          <Memoize />
        </Weavers>
        """;

    private const string Program = """
        using Memoize;

        Console.WriteLine($"{Numbers.Fib(90)} {Memo.For(Numbers.Fib).Stats.Misses}");

        public class NumbersTests
        {
            [Xunit.Fact]
            public async Task Covers() => Xunit.Assert.Equal(55, await Numbers.FibAsync(10) + await Zero);

            static Task<long> Zero => Numbers.FibAsync(0);
        }
        """;

    private const string Numbers = """
        static class Numbers
        {
            [Memoize.Memoize]
            public static long Fib(int n)
            {
                if (n < 0)
                    throw new ArgumentOutOfRangeException(nameof(n));
                return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
            }

            [Memoize.Memoize]
            public static async Task<long> FibAsync(int n)
            {
                await Task.Yield();
                return Fib(n);
            }
        }
        """;

    private const string Mistakes = """
        abstract class Mistakes
        {
            [Memoize.Memoize] public abstract int Bodiless();
            [Memoize.Memoize(ExpireAfter = "5")] public async Task<int> Unitless() => await Task.FromResult(1);
        }
        """;

    internal Consumer Consumer { get; private set; } = null!;

    internal AssemblyName Built { get; private set; } = null!;

    internal List<DateTime> WriteTimes { get; } = [];

    internal CommandResult Run { get; private set; } = null!;

    internal XDocument Coverage { get; private set; } = null!;

    internal List<CommandResult> BrokenBuilds { get; } = [];

    public async Task InitializeAsync()
    {
        var testing = PinnedPackages.References(
            "coverlet.collector", "Microsoft.NET.Test.Sdk", "xunit", "xunit.runner.visualstudio");
        Consumer = await Consumer.CreateAsync("Signed", Settings + testing);
        var key = Path.Combine(BuildPaths.Repository, "build", "Memoize.snk");
        File.Copy(key, Path.Combine(Consumer.Folder, "key.snk"));
        Consumer.Write("FodyWeavers.xml", Weavers);
        Consumer.Write("Program.cs", Program);
        Consumer.Write("Numbers.cs", Numbers);

        foreach (var options in new string[][] { [], ["--no-restore"] })
        {
            (await Consumer.BuildAsync(options)).Succeeded();
            WriteTimes.Add(File.GetLastWriteTimeUtc(Consumer.Assembly));
        }

        Built = AssemblyName.GetAssemblyName(Consumer.Assembly);
        Run = await Consumer.RunAsync();
        Coverage = await CoverAsync();

        Consumer.Write("Mistakes.cs", Mistakes);
        BrokenBuilds.Add(await Consumer.BuildAsync("--no-restore"));
        BrokenBuilds.Add(await Consumer.BuildAsync("--no-restore"));
    }

    public Task DisposeAsync() => Task.CompletedTask;

    private async Task<XDocument> CoverAsync()
    {
        var test = await Consumer.DotnetAsync(
            "test", "--no-build", "--collect", "XPlat Code Coverage;IncludeTestAssembly=true;Include=[Signed]*");
        return XDocument.Load(test.Succeeded().Lines.Single(line => line.EndsWith(".xml", StringComparison.Ordinal)));
    }
}
