using System.Security;
using Tests.Weaving.Harness;

namespace Tests.Packaging.Support;

/// <summary>
/// A user's project outside the repository, which restores <see cref="Packages"/> into a private cache.
/// </summary>
internal sealed class Consumer
{
    private Consumer(string name)
    {
        Name = name;
        Folder = Directory.CreateDirectory(Path.Combine(Packages.Scratch, name)).FullName;
    }

    public string Name { get; }

    public string Folder { get; }

    /// <summary>What a Debug build produces.</summary>
    public string Assembly => Path.Combine(Folder, "bin", "Debug", "net10.0", Name + ".dll");

    /// <summary>Creates a console project with a reference to Memoize.Fody, a FodyWeavers.xml and no source.</summary>
    /// <param name="name">Unique among the tests.</param>
    /// <param name="project">Further property and item groups.</param>
    public static async Task<Consumer> CreateAsync(string name, string project = "")
    {
        var consumer = new Consumer(name);

        // Other people's packages are read from where the solution's restore put them, which saves downloading them.
        consumer.Write("nuget.config", $"""
            <configuration>
              <config>
                <add key="globalPackagesFolder" value="../cache" />
              </config>
              <packageSources>
                <add key="packed" value="{SecurityElement.Escape(await Packages.FeedAsync())}" />
              </packageSources>
              <fallbackPackageFolders>
                <add key="restored" value="{SecurityElement.Escape(BuildPaths.RestoredPackages)}" />
              </fallbackPackageFolders>
            </configuration>
            """);
        consumer.Write(name + ".csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Memoize.Fody" Version="{Packages.Version}" />
              </ItemGroup>
              {project}
            </Project>
            """);
        consumer.Write("FodyWeavers.xml", "<Weavers>\n  <Memoize />\n</Weavers>\n");
        return consumer;
    }

    public void Write(string file, string text) => File.WriteAllText(Path.Combine(Folder, file), text);

    public Task<CommandResult> BuildAsync(params string[] options) =>
        DotnetAsync(["build", "-warnaserror", .. options]);

    /// <summary>Runs what <see cref="BuildAsync"/> built.</summary>
    public Task<CommandResult> RunAsync(params string[] arguments) => DotnetAsync([Assembly, .. arguments]);

    public Task<CommandResult> DotnetAsync(params string[] arguments) => Dotnet.RunAsync(Folder, arguments);
}
