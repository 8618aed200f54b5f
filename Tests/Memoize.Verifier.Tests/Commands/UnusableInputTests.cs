using System.Reflection.PortableExecutable;
using System.Text;

namespace Memoize.Verifier.Tests.Commands;

public sealed class UnusableInputTests : IDisposable
{
    private static readonly string SoundAssembly = typeof(Rule).Assembly.Location;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_missing_file_is_refused() => AssertRefused(_folder.PathOf("absent.dll"), "no such file");

    [Fact]
    public void A_path_that_begins_with_an_at_sign_is_a_path() => AssertRefused("@absent.dll", "no such file");

    [Fact]
    public void A_folder_is_refused() => AssertRefused(_folder.Root, "it is a folder");

    [Fact]
    public void An_empty_file_is_refused() => AssertRefused(_folder.Write("a.dll", []), "it is empty");

    [Fact]
    public void A_text_file_is_refused() =>
        AssertRefused(_folder.Write("a.dll", Encoding.UTF8.GetBytes("<Weavers />")), "not a .NET assembly");

    [Fact]
    public void A_native_program_is_refused() => AssertRefused(Environment.ProcessPath!, "native code");

    [Fact]
    public void A_windows_library_without_metadata_is_refused()
    {
        var image = File.ReadAllBytes(SoundAssembly);
        var headers = new PEHeaders(new MemoryStream(image));
        const int CliDirectory = 208;
        image.AsSpan(headers.PEHeaderStartOffset + CliDirectory, 8).Clear();

        AssertRefused(_folder.Write("a.dll", image), "native code");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(300)]
    [InlineData(20_000)]
    [InlineData(-1)]
    public void A_truncated_assembly_is_refused(int length)
    {
        var image = File.ReadAllBytes(SoundAssembly);

        AssertRefused(_folder.Write("a.dll", length < 0 ? image[..^-length] : image[..length]), "truncated");
    }

    [Fact]
    public void Damaged_metadata_is_refused()
    {
        var image = File.ReadAllBytes(SoundAssembly);
        var headers = new PEHeaders(new MemoryStream(image));
        image.AsSpan(headers.MetadataStartOffset + 16, headers.MetadataSize / 2).Fill(0xff);

        AssertRefused(_folder.Write("a.dll", image), "rebuild it");
    }

    [Fact]
    public void A_damaged_pdb_is_named()
    {
        // The tool's own symbols are embedded.
        var withPdbFile = typeof(UnusableInputTests).Assembly.Location;
        _folder.Write(Path.ChangeExtension(Path.GetFileName(withPdbFile), ".pdb"), [1, 2, 3]);

        AssertRefused(_folder.Copy(withPdbFile), "its PDB is damaged");
    }

    [Fact]
    public void A_reference_assembly_is_refused()
    {
        using var module = Mono.Cecil.ModuleDefinition.CreateModule("Surface", Mono.Cecil.ModuleKind.Dll);
        var mark = typeof(System.Runtime.CompilerServices.ReferenceAssemblyAttribute).GetConstructor([]);
        module.Assembly.CustomAttributes.Add(new(module.ImportReference(mark)));
        module.Write(_folder.PathOf("Surface.dll"));

        AssertRefused(_folder.PathOf("Surface.dll"), "reference assembly");
    }

    [Fact]
    public void One_bad_file_does_not_hide_the_others()
    {
        var run = Tool.Run("verify", "absent.dll", SoundAssembly, "--json");

        Assert.Equal(2, run.ExitCode);
        Assert.Equal(["there is no such file", null], run.Json.Select(report => (string?)report!["error"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("verify")]
    [InlineData("check a.dll")]
    [InlineData("inspect a.dll b.dll")]
    [InlineData("inspect a.dll --il --json")]
    [InlineData("verify a.dll --reference absent")]
    public void A_bad_command_line_is_not_mistaken_for_findings(string line)
    {
        var run = Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(2, run.ExitCode);
        Assert.NotEmpty(run.Error);
        Assert.Contains("Usage:", run.Output, StringComparison.Ordinal);
    }

    private static void AssertRefused(string path, string reason)
    {
        foreach (var run in new[] { Tool.Run("verify", path), Tool.Run("inspect", path) })
        {
            Assert.Equal((2, ""), (run.ExitCode, run.Output));
            var line = Assert.Single(run.Error.TrimEnd().Split('\n'));
            Assert.StartsWith($"memoize: {path}: ", line, StringComparison.Ordinal);
            Assert.Contains(reason, line, StringComparison.Ordinal);
        }
    }
}
