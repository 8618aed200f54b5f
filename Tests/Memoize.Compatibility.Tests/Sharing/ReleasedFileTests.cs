using Fixtures.Shared;

namespace Compatibility.Sharing;

/// <summary>The released library wrote this file, by <see cref="Recording.Make"/>.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly ScratchFile _file = ScratchFile.CopyOfReleased();

    public void Dispose() => _file.Dispose();

    [FactOn(Builds.Sharing)]
    public async Task Its_valid_results_are_hits()
    {
        object?[] read;
        using (SqliteMemo.Use(_file.Path))
        {
            read = await Recording.CallTheValid();
        }

        Assert.Equal(0, Runs.Total);
        using var uncached = Memo.Disable();
        Assert.Equal(await Recording.CallTheValid(), read);
    }

    [FactOn(Builds.Sharing)]
    public void So_are_the_inner_levels_of_its_recursions()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Expect.Runs(0, 2, () => SharedRecursion.Vowels("idea", 2));
        Expect.Runs(0, 5, () => SharedRecursion.Sum([1, 2, 3], 1));
        Expect.Runs(0, 5, () => Waits.Result(SharedRecursion.SumAsync([4, 5], 1)));
        Expect.Runs(3, 12, () => SharedRecursion.Sum([1, 2, 10], 1));
    }

    [FactOn(Builds.Sharing)]
    public void Arguments_that_the_options_call_the_same_find_its_results()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Expect.Runs(0, (3, "Ada"), () => (SharedKeys.Caseless("TEA", 1), SharedKeys.Selected(new("Ada", 1))));
        Expect.Runs(1, "1,5", () => Cultures.With(",", () => SharedKeys.Localized(1.5)));
    }

    [FactOn(Builds.Sharing)]
    public void Its_invalidated_results_stay_gone()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Expect.Entries(
            () => SharedMembers.Square(3),
            () => SharedKeys.Record(new("Bob", 50)),
            () => SharedMembers.Cube(2),
            () => SharedMembers.Tagged("retired"),
            () => SharedMembers.Setting);
    }

    [FactOn(Builds.Sharing)]
    public void A_result_from_after_an_invalidation_is_a_hit()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Expect.Runs(0, 16, () => SharedMembers.Square(4));
    }

    [FactOn(Builds.Sharing)]
    public void Its_results_can_be_invalidated_today()
    {
        using var sharing = SqliteMemo.Use(_file.Path);

        Memo.Invalidate(() => SharedKeys.Record(new("Ada", 36)));
        Memo.For(SharedKeys.RecordStruct).Clear();
        Memo.InvalidateTag("current");

        Expect.Entries(
            () => SharedKeys.Record(new("Ada", 36)),
            () => SharedKeys.RecordStruct(new(2, 3)),
            () => SharedMembers.Tagged("current"));
    }

    [FactOn(Builds.Sharing)]
    public void Its_tags_pass_up_to_a_local_result()
    {
        using var sharing = SqliteMemo.Use(_file.Path);
        Expect.Runs(0, 7, () => Scripted.Get(1, () => SharedMembers.Tagged("current")));

        Memo.InvalidateTag("current");

        Assert.Equal(-1, Scripted.Get(1, () => -1));
    }

    [FactOn(Builds.Sharing)]
    public async Task The_same_calls_write_the_same_keys()
    {
        const string Query = "SELECT key FROM entries ORDER BY key";
        using var fresh = new ScratchFile();
        using (SqliteMemo.Use(fresh.Path))
        {
            await Recording.Make();
        }

        Assert.Equal(_file.Column(Query), fresh.Column(Query));
    }

    [Fact]
    public void Nothing_in_it_expires_before_the_year_9000()
    {
        var ends = _file.Column("""
            SELECT expires FROM entries UNION
            SELECT coalesce(CAST(value AS TEXT) ->> 'LogicalExpirationTimestamp', 0) FROM entries
            WHERE key LIKE '%:entry:%'
            """);

        Assert.Equal($"{new DateTime(9000, 1, 1).Ticks}", Assert.Single(ends));
    }
}
