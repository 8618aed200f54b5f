using System.Text.Json;

namespace Memoize.Verifier.Tests.Loading;

/// <summary>A woven class library, without its packages beside it.</summary>
public sealed class ReferenceTests : IDisposable
{
    private static readonly string Library = typeof(Mono.Cecil.ModuleKind).Assembly.Location;

    private readonly ScratchFolder _folder = new();
    private readonly string _assembly;

    public ReferenceTests() => _assembly = _folder.Copy(Tampering.Original, "bin/Release/net10.0");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_missing_reference_is_named_with_the_remedy()
    {
        var run = Tool.Run("verify", _assembly);

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("its reference Mono.Cecil was not found.*--reference", run.Error);
    }

    [Fact]
    public void A_reference_can_be_named_as_a_file() =>
        Assert.Equal(0, Tool.Run("verify", _assembly, "--reference", Library).ExitCode);

    [Fact]
    public void A_damaged_reference_is_blamed_and_not_the_input()
    {
        var damaged = _folder.Write("Mono.Cecil.dll", [1, 2, 3]);

        var run = Tool.Run("verify", _assembly, "--reference", damaged);

        Assert.Contains($"its reference {damaged} is damaged", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Packages_are_found_in_the_folder_that_the_project_restored_to()
    {
        _folder.Copy(Library, "restored/some.package/9.9.9/lib/net8.0");
        var root = JsonSerializer.Serialize(_folder.PathOf("restored"));
        Directory.CreateDirectory(_folder.PathOf("obj"));
        File.WriteAllText(_folder.PathOf("obj/project.assets.json"), $$"""{ "packageFolders": { {{root}}: {} } }""");
        File.WriteAllText(Path.ChangeExtension(_assembly, ".deps.json"), """
            {
              "targets": { "net": { "Some.Package/9.9.9": { "runtime": { "lib/net8.0/Mono.Cecil.dll": {} } } } },
              "libraries": { "Some.Package/9.9.9": { "path": "some.package/9.9.9" } }
            }
            """);

        Assert.Equal(0, Tool.Run("verify", _assembly).ExitCode);
    }

    [Fact]
    public void Listing_members_needs_no_packages() =>
        Assert.Contains("Lifetime=Scope", Tool.Run("inspect", _assembly).Output, StringComparison.Ordinal);
}
