using System.Numerics;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Compatibility.Support;

public sealed class BuildDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute)
    {
        var builds = factAttribute.GetNamedArgument<Builds>(nameof(FactOnAttribute.Builds));
        return Enum.GetValues<Builds>()
            .Where(build => BitOperations.IsPow2((int)build) && builds.HasFlag(build))
            .Select(build => new BuildTestCase(diagnostics, testMethod, build));
    }
}
