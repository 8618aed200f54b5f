using Mono.Cecil;

namespace Compatibility.Binaries;

/// <summary>Without these, a fault in the harness could run every test on today's binaries.</summary>
public sealed class BuildTests
{
    [FactOn(Builds.Released | Builds.ReleasedIsolated | Builds.ReleasedWithReleasedPackages)]
    public void The_fixtures_are_the_released_ones() =>
        Assert.Equal(Files.Released(Files.Fixtures), typeof(Runs).Assembly.Location);

    [FactOn(Builds.ReleasedNetStandard)]
    public void The_fixtures_are_those_for_netstandard() =>
        Assert.Equal(Files.Released(Files.NetStandardFixtures), typeof(Runs).Assembly.Location);

    [FactOn(Builds.Today | Builds.TodayWithReleasedPackages)]
    public void The_fixtures_are_woven_today() => Assert.Equal(Files.TodaysFixtures, typeof(Runs).Assembly.Location);

    [FactOn(Builds.TodayWithReleasedPackages | Builds.ReleasedWithReleasedPackages)]
    public void The_packages_are_the_released_ones()
    {
        Assert.Equal(Files.Released(Files.Distributed), typeof(DistributedMemo).Assembly.Location);
        Assert.Equal(Files.Released(Files.Sqlite), typeof(SqliteMemo).Assembly.Location);
    }

    [FactOn(Builds.Weavers | Builds.Sharing)]
    public void The_library_is_always_the_current_one() =>
        Assert.Equal(Path.Combine(AppContext.BaseDirectory, "Memoize.Attributes.dll"), typeof(Memo).Assembly.Location);

    [Theory]
    [InlineData(Files.Fixtures)]
    [InlineData(Files.NetStandardFixtures)]
    [InlineData(Files.Distributed)]
    [InlineData(Files.Sqlite)]
    public void A_released_binary_has_symbols_that_name_no_real_folder(string file)
    {
        using var module = ModuleDefinition.ReadModule(Files.Released(file), new() { ReadSymbols = true });
        var sources = module.GetTypes().SelectMany(type => type.Methods)
            .SelectMany(method => method.DebugInformation.SequencePoints).Select(point => point.Document.Url).ToList();

        Assert.NotEmpty(sources);
        Assert.All(sources, source => Assert.StartsWith("/_/", source));
    }
}
