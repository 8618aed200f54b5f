using Memoize;

namespace Searching;

// begin-snippet: testing-mstest
[TestClass]
public static class IsolateCaches
{
    [GlobalTestInitialize]
    public static void Begin(TestContext context) => context.Properties[nameof(IsolateCaches)] = Memo.Isolate();

    [GlobalTestCleanup]
    public static void End(TestContext context) => ((IDisposable)context.Properties[nameof(IsolateCaches)]!).Dispose();
}
// end-snippet
