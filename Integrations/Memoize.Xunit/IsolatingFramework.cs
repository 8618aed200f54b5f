using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Memoize.Testing;

/// <summary>xunit's own framework, except that its tests report to an <see cref="IsolatingMessageBus"/>.</summary>
internal class IsolatingFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected virtual bool Isolates(ITestCollection collection) => true;

    protected sealed override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new Executor(this, assemblyName);

    private sealed class Executor(IsolatingFramework framework, AssemblyName assemblyName)
        : XunitTestFrameworkExecutor(assemblyName, framework.SourceInformationProvider, framework.DiagnosticMessageSink)
    {
        protected override async void RunTestCases(
            IEnumerable<IXunitTestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions)
        {
            using var runner = new Runner(framework, TestAssembly, testCases, executionMessageSink, executionOptions);
            await runner.RunAsync();
        }
    }

    private sealed class Runner(
        IsolatingFramework framework,
        ITestAssembly assembly,
        IEnumerable<IXunitTestCase> cases,
        IMessageSink results,
        ITestFrameworkExecutionOptions options)
        : XunitTestAssemblyRunner(assembly, cases, framework.DiagnosticMessageSink, results, options)
    {
        protected override Task<RunSummary> RunTestCollectionAsync(
            IMessageBus messageBus,
            ITestCollection testCollection,
            IEnumerable<IXunitTestCase> testCases,
            CancellationTokenSource cancellationTokenSource)
        {
            var bus = framework.Isolates(testCollection) ? new IsolatingMessageBus(messageBus) : messageBus;
            return base.RunTestCollectionAsync(bus, testCollection, testCases, cancellationTokenSource);
        }
    }
}
