using System.Xml.Linq;
using Tests.Weaving.Harness;

namespace Tests.Packaging.Support;

/// <summary>Other people's packages, at the versions that the solution has already restored.</summary>
internal static class PinnedPackages
{
    public static string References(params string[] ids)
    {
        var pinned = XDocument.Load(Path.Combine(BuildPaths.Repository, "Directory.Packages.props"))
            .Descendants("PackageVersion").ToLookup(package => (string?)package.Attribute("Include"));
        var references = ids.Select(id => new XElement("PackageReference", pinned[id].First().Attributes()));
        return new XElement("ItemGroup", references).ToString();
    }
}
