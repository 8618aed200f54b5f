using System.Reflection;
using Memoize.Testing;
using Xunit.Sdk;

namespace Memoize;

/// <summary>
/// Runs each test and each theory row of the assembly inside its own <see cref="Memo.Isolate"/>, from the test class's
/// constructor to its <c>Dispose</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
[TestFrameworkDiscoverer("Memoize.Testing." + nameof(IsolatingFrameworkDiscoverer), "Memoize.Xunit")]
public sealed class IsolateCachesAttribute : BeforeAfterTestAttribute, ITestFrameworkAttribute
{
    /// <inheritdoc/>
    public override void Before(MethodInfo methodUnderTest)
    {
        // xunit takes the first such attribute and silently ignores the others.
        var rival = methodUnderTest.ReflectedType!.Assembly.CustomAttributes
            .Select(attribute => attribute.AttributeType)
            .FirstOrDefault(type => type != GetType() && typeof(ITestFrameworkAttribute).IsAssignableFrom(type));
        if (rival is not null)
        {
            throw new InvalidOperationException(
                $"[assembly: IsolateCaches] cannot be combined with {rival.FullName}, because xunit 2 runs only one "
                + "test framework. Remove IsolateCaches, and give the test classes a base class that calls "
                + "Memo.Isolate() in its constructor and disposes the result in Dispose.");
        }

        TestIsolation.BeginMethod();
    }

    /// <inheritdoc/>
    public override void After(MethodInfo methodUnderTest) => TestIsolation.EndMethod();
}
