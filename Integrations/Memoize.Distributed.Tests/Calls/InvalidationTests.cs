using Memoize.Distributed.Keys;
using Memoize.Distributed.Storage;

namespace Memoize.Distributed.Tests.Calls;

public sealed class InvalidationTests : LevelTest
{
    private static readonly Subject s_tag = new(SubjectKind.Tag, "stock");

    private static readonly MemberNames s_held = new(
        $"[Memoize.Distributed.Tests]{typeof(InvalidationTests)}::Held`0(System.Int32,System.Threading.Tasks.Task)",
        [],
        "another version's fingerprint",
        typeof(int));

    public static TheoryData<string> Kinds => ["call", "member", "tag"];

    [Memoize(Distributed = true)]
    private static int Setting
    {
        get => Ran(field);
        set;
    }

    [Fact]
    public void Invalidate_reaches_the_shared_entry_of_that_call_alone()
    {
        Assert.Equal((1, 2), (Plain(1), Plain(2)));

        Assert.True(Memo.Invalidate(() => Plain(1)));

        Assert.Equal((3, 2), Elsewhere(() => (Plain(1), Plain(2))));
        Assert.Equal(3, Elsewhere(() => Plain(1)));
    }

    [Fact]
    public void Clear_reaches_the_shared_entries_of_that_member_alone()
    {
        Assert.Equal((1, 2, 3), (Plain(1), Plain(2), Tagged("stock")));

        Memo.For(Plain).Clear();

        Assert.Equal((4, 5, 3), Elsewhere(() => (Plain(1), Plain(2), Tagged("stock"))));
    }

    [Fact]
    public void A_tag_reaches_the_shared_results_built_on_it()
    {
        Assert.Equal((1, 2), (OnTagged("stock"), OnTagged("other")));

        Memo.InvalidateTag("stock");

        Assert.Equal((3, 2), Elsewhere(() => (OnTagged("stock"), OnTagged("other"))));
        Assert.Equal(3, Elsewhere(() => OnTagged("stock")));
    }

    [Fact]
    public async Task A_result_from_the_shared_level_keeps_its_tags_and_passes_them_upward()
    {
        Tagged("stock");
        Assert.Equal(1, Elsewhere(() => LocalOnTagged("stock")));

        await InvalidateElsewhere(s_tag);

        Assert.Equal(2, LocalOnTagged("stock"));
    }

    [Fact]
    public void A_setter_reaches_the_shared_entry()
    {
        _ = Setting;
        Setting++;

        Assert.Equal(1, Elsewhere(() => Setting));
    }

    [Fact]
    public void An_argument_with_its_own_Equals_invalidates_what_it_equals()
    {
        ByCustomer(new Customer(1, "before"));

        Memo.Invalidate(() => ByCustomer(new Customer(1, "after")));

        Assert.Equal(2, Elsewhere(() => ByCustomer(new Customer(1, "before"))));
    }

    [Fact]
    public async Task A_notice_from_another_version_drops_one_local_entry()
    {
        Assert.Equal((1, 2), (await Held(1, Task.CompletedTask), await Held(2, Task.CompletedTask)));

        await InvalidateElsewhere(SubjectOf("call"));
        await Check(times: 5);

        Assert.Equal(1, Memo.For(Held).Stats.Count);
        Assert.Equal((3, 2), (await Held(1, Task.CompletedTask), await Held(2, Task.CompletedTask)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task An_invalidation_elsewhere_wins_over_a_run_in_progress(string kind)
    {
        var gate = new TaskCompletionSource();
        var first = Held(1, gate.Task);
        await Patience.Until(() => Runs == 1);

        await InvalidateElsewhere(SubjectOf(kind), clockError: TimeSpan.FromDays(-1));
        gate.SetResult();

        Assert.Equal((1, 2), (await first, await Held(1, Task.CompletedTask)));
        Assert.Equal(2, await Elsewhere(() => Held(1, Task.CompletedTask)));
    }

    [Fact]
    public async Task No_later_caller_joins_a_run_that_was_invalidated_elsewhere()
    {
        var gate = new TaskCompletionSource();
        var first = Held(1, gate.Task);
        await Patience.Until(() => Runs == 1);

        await InvalidateElsewhere(SubjectOf("call"));
        var later = Held(1, Task.CompletedTask);
        gate.SetResult();

        Assert.Equal((1, 2), (await first, await later));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_run_that_never_hears_of_its_invalidation_leaves_no_shared_result(string kind)
    {
        var gate = new TaskCompletionSource();
        var first = Held(1, gate.Task);
        await Patience.Until(() => Runs == 1);

        Server.LosesMessages = true;
        await InvalidateElsewhere(SubjectOf(kind));
        gate.SetResult();
        await first;

        Assert.Equal(2, await Elsewhere(() => Held(1, Task.CompletedTask)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_write_that_lands_after_its_invalidation_is_never_served(string kind)
    {
        Server.Before = (verb, key) =>
            verb == "set" && FakeServer.IsEntry(key) ? InvalidateElsewhere(SubjectOf(kind)) : Task.CompletedTask;
        await Held(1, Task.CompletedTask);
        Server.Mend();

        Assert.Single(Server.EntryKeys);
        Assert.Equal(2, await Held(1, Task.CompletedTask));
    }

    [Fact]
    public async Task A_result_built_on_an_entry_whose_notice_is_late_is_not_shared()
    {
        Tagged("stock");
        Server.LosesMessages = true;
        await InvalidateElsewhere(s_tag);

        Assert.Equal(1, OnTagged("stock"));
        Assert.Equal(2, Elsewhere(() => OnTagged("stock")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_lost_notice_is_made_up_for(bool isFollowedByOneThatArrives)
    {
        Assert.Equal((1, 2), (LocalOnTagged("stock"), Plain(1)));
        Server.LosesMessages = true;
        await InvalidateElsewhere(s_tag);
        Server.LosesMessages = false;
        await (isFollowedByOneThatArrives ? InvalidateElsewhere(new(SubjectKind.Tag, "other")) : Task.CompletedTask);

        await Check(times: 3);

        Assert.Equal((3, 2), (LocalOnTagged("stock"), Plain(1)));
        Assert.Single(Warnings.With("did not arrive"));
    }

    [Fact]
    public async Task Without_a_backplane_the_next_check_finds_an_invalidation()
    {
        Install(Server.Connect(hasBackplane: false));
        Tagged("stock");
        await InvalidateElsewhere(s_tag);

        await Check();

        Assert.Equal(2, Tagged("stock"));
    }

    [Fact]
    public async Task Quiet_hours_and_own_invalidations_drop_nothing_else()
    {
        Plain(1);
        for (var hour = 0; hour < 3; hour++)
        {
            Memo.InvalidateTag("other");
            await Check(times: 4);
            Pass(TimeSpan.FromHours(1));
            await Check(times: 4);
        }

        Assert.Equal(1, Memo.For(Plain).Stats.Count);
    }

    private static Subject SubjectOf(string kind) => kind switch
    {
        "call" => new(SubjectKind.Call, s_held.Call([1], out _)),
        "member" => new(SubjectKind.Member, s_held.Member),
        _ => s_tag,
    };

    [Memoize(Distributed = true)]
    private static int Plain(int n) => Ran();

    [Memoize(Distributed = true)]
    private static int Tagged(string tag)
    {
        Memo.DependOnTag(tag);
        return Ran();
    }

    [Memoize(Distributed = true)]
    private static int OnTagged(string tag) => Tagged(tag);

    [Memoize]
    private static int LocalOnTagged(string tag) => Tagged(tag);

    [Memoize(Distributed = true)]
    private static int ByCustomer(Customer customer) => Ran();

    // It learns its tag last, as a body does that reads it from its data.
    [Memoize(Distributed = true)]
    private static async Task<int> Held(int n, [NotKey] Task gate)
    {
        var run = Ran();
        await gate;
        Memo.DependOnTag("stock");
        return run;
    }

    private sealed record Customer(int Id, string Name)
    {
        public bool Equals(Customer? other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }
}
