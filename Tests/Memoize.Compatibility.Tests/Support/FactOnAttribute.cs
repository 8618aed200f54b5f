using Xunit.Sdk;

namespace Compatibility.Support;

/// <summary>A test that runs once on each of the builds, every time with empty static caches.</summary>
[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("Compatibility.Support.BuildDiscoverer", "Memoize.Compatibility.Tests")]
public sealed class FactOnAttribute(Builds builds) : FactAttribute
{
    public Builds Builds => builds;
}
