using Tests.Keys;

namespace Tests.Lifetimes;

public class StoreTests
{
    [Fact]
    public void Clearing_a_store_drops_all_its_methods_and_objects_and_no_other_store()
    {
        var store = new MemoStore();
        Client first = new(store), second = new(store), apart = new(new MemoStore());
        var kept = apart.Own();
        object[] before = [first.Own(), second.Own(), first.Common()];

        store.Clear();

        Assert.Equal(default, Memo.For(first.Own).Stats);
        Assert.Empty(before.Intersect([first.Own(), second.Own(), first.Common()]));
        Assert.Same(kept, apart.Own());
    }

    [Fact]
    public void Objects_with_one_store_share_entries_only_with_IgnoreThis()
    {
        var store = new MemoStore();
        Client first = new(store), second = new(store);

        Assert.NotSame(first.Own(), second.Own());
        Assert.Same(first.Common(), second.Common());
        Assert.NotSame(first.Common(), new Client(new MemoStore()).Common());
    }

    [Fact]
    public void The_member_is_read_at_each_call()
    {
        var store = new MemoStore();
        var client = new Client(store);
        var first = client.Own();

        client.Cache = new MemoStore();
        Assert.NotSame(first, client.Own());

        client.Cache = store;
        Assert.Same(first, client.Own());
    }

    [Fact]
    public void A_null_store_throws_and_names_the_member()
    {
        var client = new Client(null);

        var error = Assert.Throws<InvalidOperationException>(client.Own);

        Assert.Contains("Client.Own", error.Message);
        Assert.Contains("'Cache'", error.Message);
        Assert.False(Memo.Invalidate(() => client.Own()));
    }

    [Fact]
    public void Entries_go_with_their_store_and_with_their_object()
    {
        var client = new Client(null);
        var ofOldStore = Garbage.Track(() =>
        {
            client.Cache = new MemoStore();
            return client.Own();
        });
        client.Cache = new MemoStore();
        var ofOldObject = Garbage.Track(() => new Client(client.Cache).Own());

        Assert.True(Garbage.IsCollected(ofOldStore));
        Assert.True(Garbage.IsCollected(ofOldObject));
        GC.KeepAlive(client);
    }

    [Fact]
    public async Task Clearing_wins_over_a_run_in_progress()
    {
        var client = new Client(new MemoStore());
        var gate = new TaskCompletionSource();
        var running = client.AfterAsync(gate.Task);

        client.Cache!.Clear();
        gate.SetResult();

        Assert.NotSame(await running, await client.AfterAsync(gate.Task));
    }

    [Fact]
    public void Clearing_inside_an_isolation_reaches_the_methods_that_ignore_it()
    {
        var client = new Client(new MemoStore());
        var outside = client.Own();
        using (Memo.Isolate())
        {
            var first = client.Costly();
            client.Cache!.Clear();
            Assert.NotSame(first, client.Costly());
        }

        Assert.Same(outside, client.Own());
    }

    private sealed class Client(MemoStore? cache)
    {
        public MemoStore? Cache { get; set; } = cache;

        [Memoize(Store = nameof(Cache))]
        public object Own() => new();

        [Memoize(Store = nameof(Cache), IgnoreThis = true)]
        public object Common() => new();

        [Memoize(Store = nameof(Cache), IgnoreIsolation = true)]
        public object Costly() => new();

        [Memoize(Store = nameof(Cache))]
        public async Task<object> AfterAsync([NotKey] Task gate)
        {
            await gate;
            return new();
        }
    }
}
