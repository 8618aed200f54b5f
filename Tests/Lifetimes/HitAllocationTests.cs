using Tests.Keys;

namespace Tests.Lifetimes;

public class HitAllocationTests
{
    private readonly Fresh _owner = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_hit_allocates_nothing_in_any_place(bool inNestedIsolation)
    {
        using var scope = Memo.BeginScope();
        using var transaction = Ambient.Begin();
        using var isolation = inNestedIsolation ? Memo.Isolate() : null;
        Action[] hits =
        [
            () => Fresh.Static(1),
            () => Fresh.Generic("a"),
            () => Fresh.Costly(Guid.Empty),
            () => Fresh.Stored(1),
            () => Fresh.Scoped(1),
            () => Fresh.Transacted(1),
            () => _owner.Instance(1),
            () => _owner.ScopedInstance(),
            () => _owner.TransactedInstance(),
        ];

        Assert.All(hits, hit => Assert.Equal(0, Garbage.AllocatedBy(hit)));
    }

    [Fact]
    public void Nor_does_one_inside_a_call() =>
        Assert.Equal(0, Measure(() => Garbage.AllocatedBy(() => Measure(null))));

    [Memoize(Lifetime = MemoLifetime.Call)]
    private long Measure(Func<long>? inside) => inside?.Invoke() ?? -1;
}
