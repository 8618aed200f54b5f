using System.Xml.Linq;

namespace Memoize.Fody.Neighbours;

/// <summary>Finds the weavers that run after this one. Fody tells a weaver nothing of the others.</summary>
internal static class LaterWeavers
{
    private const string XmlFile = "FodyWeavers.xml";

    // The WeaverConfiguration property, as Memoize.Weaving.targets leaves it beside the assembly.
    private const string PropertyFile = "Memoize.WeaverConfiguration.xml";

    /// <summary>
    /// Their elements. Fody runs weavers in the order of their first mention, with the settings of the last. A
    /// solution's file may name weavers that this project lacks, so only those count whose library is referenced.
    /// </summary>
    public static IReadOnlyList<XElement> Read(string? solution, string? project, string? assembly, string? references)
    {
        var libraries = (references ?? "").Split(';').Select(Path.GetFileNameWithoutExtension).ToList();
        return
        [
            .. ElementsIn(solution, XmlFile).Concat(ElementsIn(project, XmlFile))
                .Concat(ElementsIn(Path.GetDirectoryName(assembly), PropertyFile))
                .GroupBy(element => element.Name.LocalName, StringComparer.OrdinalIgnoreCase)
                .Select(mentions => mentions.Last())
                .SkipWhile(weaver => !weaver.IsNamed("Memoize")).Skip(1)
                .Where(weaver => libraries.Any(weaver.IsNamed)),
        ];
    }

    /// <summary>By convention the library that holds a weaver's attributes has the name of its element.</summary>
    public static bool IsNamed(this XElement weaver, string name) =>
        string.Equals(weaver.Name.LocalName, name, StringComparison.OrdinalIgnoreCase);

    // Fody has already refused a file that is malformed.
    private static IEnumerable<XElement> ElementsIn(string? folder, string file) =>
        folder is not null && Path.Combine(folder, file) is var path && File.Exists(path)
            ? XElement.Parse(File.ReadAllText(path)).Elements()
            : [];
}
