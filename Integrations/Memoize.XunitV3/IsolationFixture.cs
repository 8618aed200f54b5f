using Xunit.v3;

namespace Memoize.Testing;

/// <summary>Has an <see cref="IsolatingTestRunner"/> run the assembly's tests.</summary>
/// <remarks>
/// A test framework of our own would shut out the user's, and would have to call runners whose signatures differ
/// between xunit.v3 3 and 4. The test runner's instance can be replaced in both.
/// </remarks>
internal sealed class IsolationFixture : IDisposable
{
    private readonly XunitTestRunner _replaced = XunitTestRunner.Instance;

    public IsolationFixture()
    {
        if (_replaced.GetType() != typeof(XunitTestRunner))
        {
            throw new InvalidOperationException(
                $"[assembly: IsolateCaches] needs XunitTestRunner.Instance, which {_replaced.GetType()} has taken. "
                + "Remove IsolateCaches, and wrap that runner's RunTest in 'using (Memo.Isolate())'.");
        }

        XunitTestRunner.Instance = new IsolatingTestRunner();
    }

    public void Dispose() => XunitTestRunner.Instance = _replaced;
}
