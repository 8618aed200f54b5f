using System.Xml;
using System.Xml.Linq;

namespace Memoize.Analyzers.Weaving;

/// <summary>Why a project will not be woven, worked out from what Memoize.Weaving.targets tells the compiler.</summary>
/// <param name="File">The configuration file that lacks the element, if that is the cause.</param>
internal sealed record Obstacle(string Cause, string Remedy, string? File = null)
{
    private const string Element = "Memoize";
    private const string XmlFile = "FodyWeavers.xml";
    private const string PropertyFile = "Memoize.WeaverConfiguration.xml";

    /// <summary>Null if the project will be woven, or has switched caching off on purpose.</summary>
    public static Obstacle? Find(
        AnalyzerConfigOptions options, IEnumerable<AdditionalText> files, CancellationToken token)
    {
        options.TryGetValue("build_property.MemoizeWeaver", out var weaver);
        var configurations = files.Where(IsConfiguration).ToList();
        var roots = configurations.Select(file => Parse(file, token)).ToList();
        var elements = roots.SelectMany(Elements).ToList();
        return weaver switch
        {
            "unneeded" => null,
            _ when elements.Any(IsSwitchedOff) => null,

            // Fody writes a missing file itself, and reports a malformed one.
            "installed" when elements.Count > 0 || roots.Count == 0 || roots.Contains(null) => null,
            "installed" when configurations.LastOrDefault(file => Path.GetFileName(file.Path) == XmlFile) is { } file =>
                new($"{XmlFile} lacks <Memoize />", "Add that element inside <Weavers>", file.Path),
            "installed" => new("WeaverConfiguration lacks <Memoize />", "Add that element inside <Weavers>"),
            "disabled" => new(
                "DisableFody is set",
                $"Remove it, or write <Memoize Enabled=\"false\" /> in {XmlFile} to build without caching"),
            _ => new(
                "the weaver does not run in this project",
                "Reference the Memoize.Fody package in the project itself, with its build assets, "
                + $"and put <Memoize /> in its {XmlFile}"),
        };
    }

    public static bool IsConfiguration(AdditionalText file) => Path.GetFileName(file.Path) is XmlFile or PropertyFile;

    public Diagnostic At(Location mark) => Diagnostic.Create(
        Rules.NotWoven, mark, ImmutableDictionary<string, string?>.Empty.Add(nameof(File), File), Cause, Remedy);

    private static IEnumerable<XElement> Elements(XElement? root) => (root?.Elements() ?? [])
        .Where(element => element.Name.LocalName.Equals(Element, StringComparison.OrdinalIgnoreCase));

    private static bool IsSwitchedOff(XElement element) =>
        element.Attribute("Enabled")?.Value.Trim().ToLowerInvariant() is "false" or "0";

    private static XElement? Parse(AdditionalText file, CancellationToken token)
    {
        try
        {
            return XElement.Parse(file.GetText(token)?.ToString() ?? "");
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
