namespace Compatibility.Support;

internal static class Files
{
    public const string Fixtures = "net10.0/Fixtures.dll";
    public const string NetStandardFixtures = "netstandard2.0/Fixtures.dll";
    public const string Distributed = "Memoize.Distributed.dll";
    public const string Sqlite = "Memoize.Sqlite.dll";
    public const string Results = "results.db";

    public static string TodaysFixtures => Path.Combine(AppContext.BaseDirectory, "Fixtures.dll");

    public static string Released(string name) => Path.GetFullPath($"Released/{name}", AppContext.BaseDirectory);
}
