using AssemblyToProcess.Modern;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class InterfaceTests
{
    [Fact]
    public void A_default_member_is_cached_per_instance_through_any_variance()
    {
        ISource<string> source = new Source("a");
        ISource<object> other = new Source("b");

        Miss("a", source.Cached);
        Hit("a", ((ISource<object>)source).Cached);
        MissThenHit("b", other.Cached);
    }

    [Fact]
    public void Static_interface_members_are_cached()
    {
        MissThenHit("String", ISource<string>.Describe);
        MissThenHit("Object", ISource<object>.Describe);
        RunsBodies(2, 6, () => Scale<Source>(2));
        RunsBodies(1, 9, () => Scale<Source>(3));
        Hit(6, () => Scale<Source>(2));

        static int Scale<T>(int x)
            where T : IScaled<T> => T.Scale(x);
    }

    [Fact]
    public void A_body_may_call_static_abstract_members()
    {
        var source = new Source("");
        MissThenHit(2.25, () => source.Square(1.5));
    }

    [Fact]
    public async Task A_pooled_value_task_can_be_awaited_by_every_caller()
    {
        var source = new Source("");
        Task<int>[] calls = [source.Pooled(1).AsTask(), source.Pooled(1).AsTask()];

        Assert.All(await Task.WhenAll(calls), result => Assert.Equal(1, result));
        Assert.Equal(1, Memo.For(source.Pooled).Stats.Misses);
    }
}
