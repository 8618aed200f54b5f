using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;
using Tests.Packaging.Support;
using Tests.Weaving.Harness;

namespace Tests.Lifetimes;

/// <summary>Builds the suite in Memoize.Isolation.Tests/Xunit as a user's project, once for each package.</summary>
public class XunitPackageTests
{
    private const string Cats = "Searching.SearchTests.Finds_cats";
    private const string Dogs = "Searching.SearchTests.Finds_dogs";

    [Fact]
    public async Task Memoize_Xunit_isolates_each_test()
    {
        var consumer = await BuildAsync(
            "Memoize.Xunit", "XUNIT_V2", "xunit", "xunit.runner.visualstudio", "Microsoft.NET.Test.Sdk");

        await AssertIsolatesAsync(consumer, tests => consumer.DotnetAsync(
            ["test", consumer.Assembly, .. tests is [] ? [] : new[] { "--filter", string.Join('|', tests) }]));
    }

    [Fact]
    public async Task Memoize_XunitV3_isolates_each_test()
    {
        var consumer = await BuildAsync("Memoize.XunitV3", "XUNIT_V3", "xunit.v3.mtp-off");

        await AssertIsolatesAsync(consumer, tests => consumer.RunAsync(
            ["-noColor", .. tests.SelectMany(test => new[] { "-method", test })]));
    }

    private static async Task AssertIsolatesAsync(Consumer consumer, Func<string[], Task<CommandResult>> run)
    {
        AssertCounts(total: 17, failed: 0, await run([]));
        AssertCounts(total: 1, failed: 0, await run([Cats]));
        AssertCounts(total: 1, failed: 0, await run([Dogs]));

        RemoveAttribute(consumer.Assembly);
        var without = await run([Cats, Dogs, "Searching.BaseClassTests.Finds"]);

        AssertCounts(total: 4, failed: 1, without);
        Assert.Matches("""SearchTests\.Finds_[\s\S]*Actual: +"(cats|dogs)""", without.Output);
    }

    private static async Task<Consumer> BuildAsync(string package, string symbol, params string[] frameworkPackages)
    {
        var versions = XDocument.Load(Path.Combine(BuildPaths.Repository, "Directory.Packages.props"))
            .Descendants("PackageVersion")
            .ToDictionary(item => item.Attribute("Include")!.Value, item => item.Attribute("Version")!.Value);
        var consumer = await Consumer.CreateAsync($"{package}.Consumer", $"""
            <PropertyGroup>
              <DefineConstants>$(DefineConstants);{symbol}</DefineConstants>
            </PropertyGroup>
            <ItemGroup>
              <None Update="xunit.runner.json" CopyToOutputDirectory="PreserveNewest" />
              {Reference(package, Packages.Version)}
              {string.Concat(frameworkPackages.Select(id => Reference(id, versions[id])))}
            </ItemGroup>
            """);
        var suite = new DirectoryInfo(Path.Combine(BuildPaths.Repository, "Integrations", "Memoize.Isolation.Tests"));
        string[] sources = ["Shared/*.cs", "Xunit/*.cs", "Xunit/*.json"];
        foreach (var file in sources.SelectMany(suite.GetFiles))
        {
            file.CopyTo(Path.Combine(consumer.Folder, file.Name));
        }

        (await consumer.BuildAsync("-p:RunAnalyzers=false")).Succeeded();
        return consumer;

        static string Reference(string id, string version) =>
            $"""<PackageReference Include="{id}" Version="{version}" />""";
    }

    /// <summary>Gives what a second build without the attribute would, in a fraction of the time.</summary>
    private static void RemoveAttribute(string path)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        var reading = new ReaderParameters { InMemory = true, AssemblyResolver = resolver };
        using var assembly = AssemblyDefinition.ReadAssembly(path, reading);
        assembly.CustomAttributes.Remove(
            assembly.CustomAttributes.Single(found => found.AttributeType.Name == nameof(IsolateCachesAttribute)));
        assembly.Write(path);
    }

    private static void AssertCounts(int total, int failed, CommandResult result)
    {
        var found = (Count("Total"), Count("Failed"), Count("Skipped"), result.ExitCode == 0);
        Assert.True(found == (total, failed, 0, failed == 0), $"{failed} of {total} should fail:\n{result.Output}");

        int? Count(string label) => Regex.Match(result.Output, $@"{label}: +(\d+)") is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;
    }
}
