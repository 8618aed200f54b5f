using System.Transactions;
using Tests.Keys;

namespace Tests.Lifetimes;

public class TransactionTests
{
    [Memoize(Lifetime = MemoLifetime.Transaction)]
    private static Dictionary<int, string> Loaded => [];

    [Theory]
    [InlineData("commit", TransactionStatus.Committed)]
    [InlineData("rollback", TransactionStatus.Aborted)]
    [InlineData("failed prepare", TransactionStatus.Aborted)]
    [InlineData("in doubt", TransactionStatus.InDoubt)]
    [InlineData("timeout", TransactionStatus.Aborted)]
    public async Task However_it_ends_its_entries_are_released_and_never_served(string how, TransactionStatus status)
    {
        var owner = new Fresh();
        using var transaction = BeginWithEntries(owner, timeoutMilliseconds: how == "timeout" ? 1 : 0, out var entries);
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        transaction.TransactionCompleted += (_, _) => ended.SetResult();

        End(transaction, how, status);

        // The framework's table of timeouts is weak, so only this wait's timer keeps the transaction alive.
        await Concurrency.Threads.InTime(ended.Task);

        Assert.Equal(status, transaction.TransactionInformation.Status);
        Assert.All(entries, entry => Assert.True(Garbage.IsCollected(entry)));
        Assert.False(Ambient.In(transaction, IsCaching));
        GC.KeepAlive(owner);
    }

    [Fact]
    public void Outside_a_transaction_the_call_runs_uncached() => Assert.False(IsCaching());

    [Fact]
    public void Required_joins_RequiresNew_starts_empty_and_Suppress_runs_uncached()
    {
        using var outer = Ambient.Begin();
        var first = Fresh.Transacted(1);
        using (var joined = Ambient.Begin())
        {
            Assert.Same(first, Fresh.Transacted(1));
            joined.Complete();
        }

        using (Ambient.Begin(TransactionScopeOption.RequiresNew))
        {
            Assert.NotSame(first, Fresh.Transacted(1));
            Assert.True(IsCaching());
        }

        using (Ambient.Begin(TransactionScopeOption.Suppress))
        {
            Assert.False(IsCaching());
        }

        Assert.Same(first, Fresh.Transacted(1));
    }

    [Fact]
    public async Task Entries_follow_the_async_flow_and_no_other_transaction_sees_them()
    {
        var gate = new TaskCompletionSource();
        var both = Task.WhenAll(Work(), Work());
        gate.SetResult();

        Assert.Equal(2, (await both).Distinct().Count());

        async Task<object> Work()
        {
            using var scope = Ambient.Begin();
            var first = Fresh.Transacted(1);
            await gate.Task;
            Assert.Same(first, await Task.Run(() => Fresh.Transacted(1)));
            return first;
        }
    }

    [Fact]
    public void Clones_share_the_entries_and_may_be_disposed_first()
    {
        using var transaction = new CommittableTransaction();
        object first;
        using (var clone = transaction.DependentClone(DependentCloneOption.BlockCommitUntilComplete))
        {
            first = Ambient.In(clone, () => Fresh.Transacted(1));
            clone.Complete();
        }

        Assert.Same(first, Ambient.In(transaction, () => Fresh.Transacted(1)));
    }

    [Fact]
    public void After_Complete_the_call_runs_uncached_and_does_not_throw()
    {
        using var scope = Ambient.Begin();
        scope.Complete();

        Assert.False(IsCaching());
    }

    [Fact]
    public void It_leaves_the_one_durable_enlistment_to_the_database()
    {
        using var transaction = new CommittableTransaction();
        Assert.True(Ambient.In(transaction, IsCaching));

        // A second durable participant would promote the transaction, or throw where that is not supported.
        transaction.EnlistDurable(Guid.NewGuid(), new Participant(TransactionStatus.Committed), EnlistmentOptions.None);
        transaction.Commit();

        Assert.Equal(TransactionStatus.Committed, transaction.TransactionInformation.Status);
        Assert.Equal(Guid.Empty, transaction.TransactionInformation.DistributedIdentifier);
    }

    [Fact]
    public void Entries_are_released_even_if_another_listener_throws_at_the_end()
    {
        var entry = Garbage.Track(() =>
        {
            using var transaction = new CommittableTransaction();
            transaction.TransactionCompleted += (_, _) => throw new FormatException();
            var result = Ambient.In(transaction, () => Fresh.Transacted(1));
            Assert.Throws<FormatException>(transaction.Commit);
            return result;
        });

        Assert.True(Garbage.IsCollected(entry));
    }

    [Fact]
    public void A_property_that_returns_a_new_dictionary_is_a_transaction_bound_cache()
    {
        using (Ambient.Begin())
        {
            Loaded[1] = "uncommitted";
            Assert.Equal("uncommitted", Loaded[1]);
        }

        using var next = Ambient.Begin();
        Assert.Empty(Loaded);
    }

    private static bool IsCaching() => Fresh.Transacted(1) == Fresh.Transacted(1);

    /// <summary>A transaction that times out before it holds the entries would prove nothing.</summary>
    private static CommittableTransaction BeginWithEntries(
        Fresh owner, int timeoutMilliseconds, out WeakReference[] entries)
    {
        while (true)
        {
            var transaction = new CommittableTransaction(TimeSpan.FromMilliseconds(timeoutMilliseconds));
            entries =
            [
                Garbage.Track(() => Ambient.In(transaction, () => Fresh.Transacted(1))),
                Garbage.Track(() => Ambient.In(transaction, owner.TransactedInstance)),
            ];
            var count = Ambient.In(transaction, () => Memo.For(owner.TransactedInstance).Stats.Count);
            if (transaction.TransactionInformation.Status == TransactionStatus.Active)
            {
                Assert.Equal(1, count);
                return transaction;
            }

            transaction.Dispose();
        }
    }

    private static void End(CommittableTransaction transaction, string how, TransactionStatus status)
    {
        var participant = new Participant(status);
        switch (how)
        {
            case "commit":
                transaction.Commit();
                break;
            case "rollback":
                transaction.Rollback();
                break;
            case "failed prepare":
                transaction.EnlistVolatile((IEnlistmentNotification)participant, EnlistmentOptions.None);
                Assert.Throws<TransactionAbortedException>(transaction.Commit);
                break;
            case "in doubt":
                transaction.EnlistDurable(Guid.NewGuid(), participant, EnlistmentOptions.None);
                Assert.Throws<TransactionInDoubtException>(transaction.Commit);
                break;
        }
    }
}
