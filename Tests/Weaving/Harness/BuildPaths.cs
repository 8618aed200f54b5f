using System.Reflection;

namespace Tests.Weaving.Harness;

/// <summary>Folders that Tests.csproj records when it is built.</summary>
internal static class BuildPaths
{
    public static string Repository { get; } = Read("RepositoryRoot");

    public static string ReferenceAssemblies { get; } = Read("ReferenceAssemblies");

    public static string RestoredPackages { get; } = Read("NuGetPackageRoot");

    private static string Read(string key) => typeof(BuildPaths).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;
}
