using System.Xml.Linq;
using Tests.Packaging.Support;

namespace Tests.Packaging;

public class ConsumerTests(ConsumerHistory history) : IClassFixture<ConsumerHistory>
{
    [Fact]
    public void One_package_reference_is_enough_to_cache() =>
        Assert.Equal(["2880067194370816120 91"], history.Run.Succeeded().Lines);

    [Fact]
    public void The_packages_come_from_the_private_cache() =>
        Assert.True(Directory.Exists(Path.Combine(Packages.Scratch, "cache", "memoize.attributes", Packages.Version)));

    [Fact]
    public void A_signed_project_stays_signed() => Assert.NotEmpty(history.Built.GetPublicKeyToken()!);

    [Fact]
    public void A_good_build_is_not_repeated() => Assert.Equal(history.WriteTimes[0], history.WriteTimes[1]);

    [Fact]
    public void Editors_get_a_schema_of_the_settings() =>
        Assert.Contains("DefaultMaxSize", File.ReadAllText(Path.Combine(history.Consumer.Folder, "FodyWeavers.xsd")));

    [Fact]
    public void Coverlet_counts_each_run_of_a_bodys_lines()
    {
        var hits = history.Coverage.Descendants("class")
            .Where(type => type.Attribute("filename")!.Value.EndsWith("Numbers.cs", StringComparison.Ordinal))
            .Elements("lines").Elements("line")
            .ToDictionary(line => (int)line.Attribute("number")!, line => (int)line.Attribute("hits")!);

        Assert.Equal([11, 0, 11, 2, 2], [hits[6], hits[7], hits[8], hits[14], hits[15]]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_failed_build_reports_every_error_and_fails_again(int attempt)
    {
        var build = history.BrokenBuilds[attempt];

        Assert.NotEqual(0, build.ExitCode);
        Assert.Matches(@"Mistakes\.cs\(3,[\d,]+\): error .*MEMO008: .*Mistakes\.Bodiless", build.Output);
        Assert.Matches(@"Mistakes\.cs\(4,[\d,]+\): error .*MEMO030: .*Mistakes\.Unitless", build.Output);
    }
}
