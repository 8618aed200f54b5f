using System.Transactions;

namespace Compatibility.Behaviour;

public sealed class LifetimeTests
{
    [FactOn(Builds.Weavers)]
    public void Entries_per_call_end_with_the_outermost_call()
    {
        var instance = new Lifetimes(null);
        for (var round = 0; round < 2; round++)
        {
            Expect.Runs(21, 6765, () => Lifetimes.PerCall(20));
            Expect.Runs(21, 6765, () => instance.OwnPerCall(20));
            Expect.Runs(21, 6765, () => Waits.Result(Task.Run(() => Lifetimes.PerCallAsync(20))));
        }
    }

    [FactOn(Builds.Weavers)]
    public void A_call_shares_its_entries_with_the_threads_that_it_starts()
    {
        Expect.Runs(1, 2, () => Lifetimes.PerCallScripted(0, () => Inner() + Waits.Result(Waits.OnThread(Inner))));

        static int Inner() => Lifetimes.PerCallScripted(1, () => Runs.Count(1));
    }

    [FactOn(Builds.Weavers)]
    public void Each_scope_has_its_own_entries()
    {
        var instance = new Lifetimes(null);
        Func<int>[] calls =
            [() => Lifetimes.Scoped(1), () => instance.OwnScoped(1), () => Waits.Result(Lifetimes.ScopedAsync(1))];
        using (Memo.BeginScope())
        {
            Expect.Entries(calls);
            using (Memo.BeginScope())
            {
                Expect.Entries(calls);
            }

            Expect.Runs(0, [1, 2, 3], () => calls.Select(call => call()).ToArray());
        }

        Assert.All(calls, call => Assert.Throws<InvalidOperationException>(() => call()));
    }

    [FactOn(Builds.Weavers)]
    public void Each_transaction_has_its_own_entries()
    {
        for (var round = 0; round < 2; round++)
        {
            using var transaction = new TransactionScope();
            Expect.Entries(() => Lifetimes.Transacted(1));
        }

        Assert.NotEqual(Lifetimes.Transacted(1), Lifetimes.Transacted(1));
    }

    [FactOn(Builds.Weavers)]
    public void A_store_holds_the_entries_until_it_is_cleared()
    {
        var store = new MemoStore();
        Lifetimes first = new(store), second = new(store);

        Expect.OneEntry(() => first.InField(1), () => second.InField(1));
        Expect.Entries(() => first.InProperty(1), () => second.InProperty(1));
        Expect.Dropped(() => first.InField(1), by: store.Clear);
        Expect.Dropped(() => first.InProperty(1), by: store.Clear);
        Expect.Dropped(() => Lifetimes.InStaticStore(1), by: Lifetimes.Common.Clear);
    }

    [FactOn(Builds.Weavers)]
    public void A_null_store_is_named_in_the_error() => Assert.Contains(
        "_store", Assert.Throws<InvalidOperationException>(() => new Lifetimes(null).InField(1)).Message);

    [FactOn(Builds.Weavers)]
    public void An_isolation_starts_empty_unless_the_member_ignores_it()
    {
        var shop = new Shop();
        var outside = (Keys.Int(1), shop.Price(1), Costly: Lifetimes.Costly(1));
        using (Memo.Isolate())
        {
            Expect.Entries(() => Keys.Int(1), () => shop.Price(1));
            Expect.Runs(0, outside.Costly, () => Lifetimes.Costly(1));
        }

        Expect.Runs(0, outside, () => (Keys.Int(1), shop.Price(1), Lifetimes.Costly(1)));
    }

    [FactOn(Builds.Weavers)]
    public void Disable_runs_the_body_and_leaves_the_entry()
    {
        var cached = Keys.Int(1);
        using (Memo.Disable())
        {
            Expect.Runs(2, (2, 3), () => (Keys.Int(1), Keys.Int(1)));
        }

        Assert.Equal(cached, Keys.Int(1));
    }
}
