using Xunit.Abstractions;
using Xunit.Sdk;

namespace Memoize.Testing;

/// <summary>Tells xunit which framework <see cref="IsolateCachesAttribute"/> stands for.</summary>
internal sealed class IsolatingFrameworkDiscoverer : ITestFrameworkTypeDiscoverer
{
    public Type GetTestFrameworkType(IAttributeInfo attribute) => typeof(IsolatingFramework);
}
