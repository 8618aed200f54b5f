namespace Memoize.Distributed.Tests.Calls;

public sealed class WriteTests : LevelTest
{
    [Fact]
    public async Task A_value_that_is_set_replaces_the_shared_one()
    {
        _ = (Price(1), await PriceAsync(1));

        Memo.Set(() => Price(1), 10);
        Memo.Set(() => PriceAsync(1), 20);

        Assert.Equal((10, 10, 20), (Price(1), Elsewhere(() => Price(1)), await Elsewhere(() => PriceAsync(1))));
        Assert.Equal(2, Runs);
        Assert.Empty(Warnings.Lines);
    }

    [Fact]
    public void It_is_shared_with_its_tags()
    {
        Price(1);
        Memo.Set(() => Price(1), 10);
        Memo.ClearAll();

        Memo.InvalidateTag("prices");

        Assert.Equal(2, Price(1));
    }

    [Fact]
    public void A_writer_that_changes_its_argument_drops_the_entry_of_the_old_content()
    {
        Count([1, 2]);

        Consume([1, 2]);

        Assert.Equal(2, Elsewhere(() => Count([1, 2])));
    }

    [Fact]
    public void TryGet_looks_only_in_this_process()
    {
        Price(1);
        var requests = Server.Requests;

        Assert.Equal((false, requests), (Elsewhere(() => Memo.TryGet(() => Price(1), out _)), Server.Requests));
    }

    [Fact]
    public void A_result_built_on_a_scope_is_not_shared()
    {
        for (var request = 1; request <= 2; request++)
        {
            using var scope = Memo.BeginScope();
            Assert.Equal((request, request), (Greeting(), Greeting()));
        }
    }

    [Fact]
    public void A_result_with_a_suspended_tag_is_not_shared()
    {
        using (Memo.SuspendTag("prices"))
        {
            Assert.Equal((1, 2), (Price(1), Price(1)));
        }

        Assert.Equal((3, 3), (Price(1), Elsewhere(() => Price(1))));
    }

    [Memoize(Distributed = true)]
    private static int Price(int item)
    {
        Memo.DependOnTag("prices");
        return Ran();
    }

    [Memoize(Distributed = true)]
    private static Task<int> PriceAsync(int item) => Task.FromResult(Ran());

    [Memoize(Distributed = true)]
    private static int Count(List<int> items) => Ran();

    [Invalidates(nameof(Count))]
    private static void Consume(List<int> items) => items.Clear();

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private static int User() => Ran();

    [Memoize(Distributed = true)]
    private static int Greeting() => User();
}
