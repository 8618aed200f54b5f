using System.Linq.Expressions;

namespace Tests.Discovery;

internal static class Named
{
    /// <summary>What the call has cached, naming that call must find and drop.</summary>
    public static void AssertReaches(Expression<Func<object>> call, string name)
    {
        var run = call.Compile(preferInterpretation: true);
        var first = run();
        Assert.Same(first, run());
        Assert.EndsWith(name, Memo.For(call).Name);

        Assert.True(Memo.Invalidate(call));
        Assert.NotSame(first, run());
    }

    public static void AssertClears(Func<int, object> method)
    {
        var first = method(7);
        Assert.Same(first, method(7));

        Memo.For(method).Clear();

        Assert.NotSame(first, method(7));
    }
}
