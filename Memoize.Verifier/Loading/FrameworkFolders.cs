using System.Runtime.InteropServices;

namespace Memoize.Verifier.Loading;

/// <summary>
/// Where a framework's assemblies are. Its reference assemblies come first, as only they show that a member is missing
/// from an older framework. The installed runtimes serve where those are absent.
/// </summary>
internal static class FrameworkFolders
{
    private static readonly string Runtime = RuntimeEnvironment.GetRuntimeDirectory();

    // The runtime is at <root>/shared/Microsoft.NETCore.App/<version>.
    private static readonly string DotnetRoot = Path.GetFullPath(Path.Combine(Runtime, "..", "..", ".."));

    private static readonly string[] SharedFrameworks =
        ["Microsoft.NETCore.App", "Microsoft.AspNetCore.App", "Microsoft.WindowsDesktop.App"];

    public static IEnumerable<string> Of(TargetFramework? framework, IReadOnlyList<string> packageRoots)
    {
        var version = framework?.Version.ToString();
        var reference = framework?.Identifier switch
        {
            ".NETCoreApp" => SharedFrameworks.SelectMany(name => Pack($"{name}.Ref", $"ref/net{version}")),
            ".NETStandard" => Pack("NETStandard.Library.Ref", $"ref/netstandard{version}")
                .Concat(Pack("NETStandard.Library", $"build/netstandard{version}/ref")),
            ".NETFramework" => Pack(
                    $"Microsoft.NETFramework.ReferenceAssemblies.net{string.Concat(version!.Split('.'))}",
                    $"build/.NETFramework/v{version}")
                .Concat(WindowsTargetingPack(version))
                .SelectMany(folder => new[] { folder, Path.Combine(folder, "Facades") }),
            _ => [],
        };
        var installed = SharedFrameworks.SelectMany(name => NewestFirst(Path.Combine(DotnetRoot, "shared", name)));

        // On an older framework, the runtime's copy of a missing package would bring a second System.Object.
        return framework?.Identifier is not ".NETCoreApp" && reference.Any()
            ? reference.Append(typeof(object).Assembly.Location)
            : reference.Append(Runtime).Concat(installed);

        IEnumerable<string> Pack(string name, string inside) => packageRoots
            .Select(root => Path.Combine(root, name.ToLowerInvariant()))
            .Prepend(Path.Combine(DotnetRoot, "packs", name))
            .SelectMany(NewestFirst)
            .Select(package => Path.Combine(package, inside))
            .Where(Directory.Exists)
            .Take(1);
    }

    private static IEnumerable<string> WindowsTargetingPack(string version) => OperatingSystem.IsWindows()
        ? [Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86),
            $"Reference Assemblies/Microsoft/Framework/.NETFramework/v{version}")]
        : [];

    private static IEnumerable<string> NewestFirst(string parent) => Directory.Exists(parent)
        ? Directory.GetDirectories(parent).OrderByDescending(folder =>
            Version.TryParse(Path.GetFileName(folder).Split('-')[0], out var version) ? version : null)
        : [];
}
