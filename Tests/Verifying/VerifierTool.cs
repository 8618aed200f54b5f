using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Tests.Packaging.Support;
using Tests.Weaving.Harness;

namespace Tests.Verifying;

/// <summary>Runs <c>memoize verify</c> as a process: its Mono.Cecil cannot be loaded beside the weaver's.</summary>
internal static class VerifierTool
{
    private static readonly string ToolPath = typeof(VerifierTool).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "Verifier").Value!;

    /// <summary>Asserts that there is no finding, and returns the number of memoized members of each file.</summary>
    public static async Task<int[]> AssertSound(params IEnumerable<string> arguments)
    {
        var run = await VerifyAsync(["--json", .. arguments]);
        return [.. JsonNode.Parse(run.Succeeded().Output)!.AsArray().Select(each => (int)each!["memoizedMembers"]!)];
    }

    public static async Task<int[]> AssertSound(IEnumerable<AssemblyImage> images)
    {
        var folder = Directory.CreateTempSubdirectory("memoize-verify-");
        try
        {
            var paths = images.Select((image, index) => Save(image, folder.CreateSubdirectory($"{index}").FullName));
            return await AssertSound(
                [.. paths, "-r", BuildPaths.ReferenceAssemblies, "-r", typeof(Memo).Assembly.Location]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static Task<CommandResult> VerifyAsync(params IEnumerable<string> arguments) =>
        RunAsync(new ProcessStartInfo("dotnet", [ToolPath, "verify", .. arguments]));

    public static async Task<CommandResult> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using var process = Process.Start(start)!;
        var streams =
            await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new CommandResult(process.ExitCode, string.Concat(streams));
    }

    private static string Save(AssemblyImage image, string folder)
    {
        using var module = image.Read();
        var path = Path.Combine(folder, module.Name);
        File.WriteAllBytes(path, image.Code);
        if (image.Pdb is not null)
        {
            File.WriteAllBytes(Path.ChangeExtension(path, ".pdb"), image.Pdb);
        }

        return path;
    }
}
