namespace Compatibility.Behaviour;

public sealed class SequenceTests
{
    [FactOn(Builds.Weavers)]
    public void A_sequence_runs_once_and_only_as_far_as_it_is_read()
    {
        Expect.Runs(2, [5, 6], () => Sequences.From(5).Take(2).ToArray());
        Expect.Runs(1, [5, 6, 7], () => Sequences.From(5).Take(3).ToArray());
        Expect.Entries(() => Sequences.Untyped(5).Cast<int>().Single());
    }

    [FactOn(Builds.Weavers)]
    public async Task An_async_sequence_is_replayed()
    {
        Assert.Equal([5, 6], await Sequences.Stream(5).ToListAsync());
        Assert.Equal([5, 6], await Sequences.Stream(5).ToListAsync());
        Assert.Equal(2, Runs.Total);
    }

    [FactOn(Builds.Weavers)]
    public void A_collection_is_returned_as_it_is() =>
        Assert.Same(Assert.IsType<int[]>(Sequences.Collection(1)), Sequences.Collection(1));

    [FactOn(Builds.Weavers)]
    public void A_lazy_body_reads_a_copy_of_its_argument()
    {
        List<int> items = [1, 2];
        var doubled = Sequences.Doubled(items);

        items.Clear();

        Expect.Runs(2, [2, 4], doubled.ToArray);
        Expect.Runs(0, [2, 4], () => Sequences.Doubled([1, 2]).ToArray());
    }

    [FactOn(Builds.Weavers)]
    public void A_tag_counts_at_whichever_item_it_is_named() =>
        Expect.Dropped(() => Sequences.Tagged("late").Sum(), by: () => Memo.InvalidateTag("late"));

    [FactOn(Builds.Weavers)]
    public async Task A_token_cancels_the_enumerator_of_its_caller_alone()
    {
        using var source = new CancellationTokenSource();
        var typed = Sequences.Cancellable(1, source.Token);
        var untyped = Sequences.Untyped(1, source.Token).Cast<int>();
        var stream = Sequences.Stream(1, source.Token);
        Assert.Equal((1, 1, 2), (typed.Single(), untyped.Single(), await stream.CountAsync()));
        typed = Sequences.Cancellable(2, source.Token);
        untyped = Sequences.Untyped(2, source.Token).Cast<int>();
        stream = Sequences.Stream(2, source.Token);

        await source.CancelAsync();

        Assert.ThrowsAny<OperationCanceledException>(() => typed.ToList());
        Assert.ThrowsAny<OperationCanceledException>(() => untyped.ToList());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await stream.ToListAsync());
        Expect.Runs(0, 1, () => Sequences.Cancellable(1, default).Single());
        Assert.Equal([2, 3], await Sequences.Stream(2).ToListAsync());
    }
}
