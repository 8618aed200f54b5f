using Xunit.Abstractions;
using Xunit.Sdk;

namespace Memoize.Testing;

/// <summary>
/// Isolates each test from its first message to its last. A test's runner sends both from the async method that runs
/// the whole test, so the isolation flows into the constructor, for theory rows and custom test cases too.
/// </summary>
internal sealed class IsolatingMessageBus(IMessageBus inner) : IMessageBus
{
    public bool QueueMessage(IMessageSinkMessage message)
    {
        if (message is ITestFinished)
        {
            TestIsolation.EndTest();
        }

        // A test whose start is refused sends nothing more.
        var continues = inner.QueueMessage(message);
        if (continues && message is ITestStarting)
        {
            TestIsolation.BeginTest();
        }

        return continues;
    }

    /// <summary>The inner bus belongs to the assembly's runner.</summary>
    public void Dispose()
    {
    }
}
