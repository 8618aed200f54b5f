using Memoize;
using Xunit;
#if XUNIT_V3
using Step = System.Threading.Tasks.ValueTask;
#else
using Step = System.Threading.Tasks.Task;
#endif

namespace Searching;

/// <summary>Every step of a test adds one hit to the constructor's miss, so all are in one new isolation.</summary>
public sealed class LifeCycleTests : IAsyncLifetime, IClassFixture<LifeCycleTests.Fixture>
{
    private readonly object _first = Fresh();
    private int _hits;

    public LifeCycleTests(Fixture fixture)
    {
        Assert.NotSame(fixture.Result, _first);
        HitsOnceMore();
    }

    public static TheoryData<int> RowsFoundAtRunTime => new() { 1, 2 };

    public async Step InitializeAsync()
    {
        await Task.Yield();
        HitsOnceMore();
    }

    public async Step DisposeAsync()
    {
        await Task.Yield();
        HitsOnceMore();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [MemberData(nameof(RowsFoundAtRunTime), DisableDiscoveryEnumeration = true)]
    public void A_theory_row_shares_an_isolation_with_its_setup_alone(int hits)
    {
        for (var hit = 0; hit < hits; hit++)
        {
            HitsOnceMore();
        }
    }

    [Fact]
    public async Task So_does_an_async_test()
    {
        await Task.Yield();
        HitsOnceMore();
    }

    [Memoize]
    private static object Fresh() => new();

    private void HitsOnceMore()
    {
        Assert.Same(_first, Fresh());
        Assert.Equal(new MemoStats(++_hits, 1, 0, 1), Memo.For(Fresh).Stats);
    }

    public sealed class Fixture
    {
        public object Result { get; } = Fresh();
    }
}
