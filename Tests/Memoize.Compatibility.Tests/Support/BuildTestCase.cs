using Xunit.Abstractions;
using Xunit.Sdk;

namespace Compatibility.Support;

/// <summary>Runs a test's twin in a <see cref="BuildContext"/>, and reports the outcome as its own.</summary>
public sealed class BuildTestCase : XunitTestCase
{
    [Obsolete("Only for xunit's deserializer.")]
    public BuildTestCase()
    {
    }

    // As the test's argument, the build is serialized and makes the case unique.
    public BuildTestCase(IMessageSink diagnostics, ITestMethod method, Builds build)
        : base(diagnostics, TestMethodDisplay.ClassAndMethod, TestMethodDisplayOptions.None, method, [build])
    {
    }

    private Builds Build => (Builds)TestMethodArguments[0];

    public override async Task<RunSummary> RunAsync(
        IMessageSink diagnosticMessageSink,
        IMessageBus messageBus,
        object[] constructorArguments,
        ExceptionAggregator aggregator,
        CancellationTokenSource cancellationTokenSource)
    {
        using var isolation = Build == Builds.ReleasedIsolated ? Memo.Isolate() : null;
        return await new Runner(this, messageBus, aggregator, cancellationTokenSource).RunAsync();
    }

    protected override string GetDisplayName(IAttributeInfo factAttribute, string displayName) =>
        $"{displayName}({Build})";

    private sealed class Runner : XunitTestCaseRunner
    {
        public Runner(BuildTestCase test, IMessageBus bus, ExceptionAggregator errors, CancellationTokenSource cancel)
            : base(test, test.DisplayName, test.SkipReason, [], [], bus, errors, cancel)
        {
            TestClass = new BuildContext(test.Build).TwinOf(TestClass);
            TestMethod = TestClass.GetMethod(TestMethod.Name);
        }
    }
}
