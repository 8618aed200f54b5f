using System.Reflection;
using Memoize.Testing;
using Xunit.v3;

namespace Memoize;

/// <summary>
/// Runs each test and each theory row of the assembly inside its own <see cref="Memo.Isolate"/>, from the test class's
/// constructor to its <c>Dispose</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class IsolateCachesAttribute : BeforeAfterTestAttribute, IAssemblyFixtureAttribute
{
    Type IAssemblyFixtureAttribute.AssemblyFixtureType => typeof(IsolationFixture);

    /// <inheritdoc/>
    public override void Before(MethodInfo methodUnderTest, IXunitTest test) => TestIsolation.BeginMethod();

    /// <inheritdoc/>
    public override void After(MethodInfo methodUnderTest, IXunitTest test) => TestIsolation.EndMethod();
}
