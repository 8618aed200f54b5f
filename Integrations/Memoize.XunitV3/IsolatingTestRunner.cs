using Xunit.v3;

namespace Memoize.Testing;

/// <summary>Isolates the step that constructs the test class, calls the test and disposes the class.</summary>
internal sealed class IsolatingTestRunner : XunitTestRunner
{
    protected override async ValueTask<TimeSpan> RunTest(XunitTestRunnerContext ctxt)
    {
        TestIsolation.BeginTest();
        try
        {
            return await base.RunTest(ctxt);
        }
        finally
        {
            TestIsolation.EndTest();
        }
    }
}
