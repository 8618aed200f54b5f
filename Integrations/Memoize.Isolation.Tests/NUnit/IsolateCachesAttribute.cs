using Memoize;
using NUnit.Framework;
using NUnit.Framework.Interfaces;

// begin-snippet: testing-nunit
[assembly: Searching.IsolateCaches]

namespace Searching;

[AttributeUsage(AttributeTargets.Assembly)]
public sealed class IsolateCachesAttribute : Attribute, ITestAction
{
    private static readonly AsyncLocal<IDisposable> s_isolation = new();

    public ActionTargets Targets => ActionTargets.Test;

    public void BeforeTest(ITest test) => s_isolation.Value = Memo.Isolate();

    public void AfterTest(ITest test) => s_isolation.Value?.Dispose();
}
// end-snippet
