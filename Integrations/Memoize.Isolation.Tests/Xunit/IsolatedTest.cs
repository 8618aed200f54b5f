using Memoize;

namespace Searching;

// begin-snippet: testing-base-class
public abstract class IsolatedTest : IDisposable
{
    private readonly IDisposable _isolation = Memo.Isolate();

    public virtual void Dispose()
    {
        _isolation.Dispose();
        GC.SuppressFinalize(this);
    }
}
// end-snippet
