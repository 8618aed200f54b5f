using System.Text.Json.Nodes;
using Memoize.Distributed.Invalidation;
using Memoize.Distributed.Storage;

namespace Memoize.Distributed.Tests.Calls;

public sealed class FailureTests : LevelTest
{
    [Fact]
    public async Task A_failing_server_fails_no_call_and_its_cause_is_reported()
    {
        Server.Break();

        Assert.Equal((1, 1, 2), (Number(1), Number(1), await NumberAsync()));
        Memo.Invalidate(() => Number(1));
        Assert.Equal(3, Number(1));
        Assert.NotEmpty(Warnings.With("The cable is cut."));
    }

    [Fact]
    public async Task A_log_that_fails_with_the_server_fails_no_call_and_no_check()
    {
        Server.Break();
        Warnings.Fails = true;

        Assert.Equal(1, Number(1));
        await Check();
        Server.Mend();
        await Check();

        Assert.Equal((2, 2), (Number(1), Elsewhere(() => Number(1))));
    }

    [Fact]
    public async Task A_silent_server_holds_up_one_call_until_the_time_limit_and_then_none()
    {
        Install(Server.Connect(timeLimit: TimeSpan.FromMilliseconds(50)));
        await Check();
        Server.Before = (_, _) => new TaskCompletionSource().Task;

        Assert.Equal(1, Number(1));
        Assert.NotEmpty(Warnings.With("no answer within"));

        Server.Mend();
        Assert.Equal((2, 2), (Number(2), Number(2)));
        Assert.Empty(Server.EntryKeys);
    }

    [Fact]
    public async Task A_server_that_is_down_at_the_start_is_used_once_it_is_up()
    {
        Server.Break();
        Install(Server.Connect());
        Number(1);

        Server.Mend();
        await Check();

        Assert.Equal((2, 2), (Number(1), Elsewhere(() => Number(1))));
    }

    [Fact]
    public async Task After_a_lost_connection_the_entries_that_may_have_missed_an_invalidation_are_dropped()
    {
        Assert.Equal((1, 2, 3), (Number(1), LocalTagged(), LocalUntagged()));
        Server.Break();
        await Check(times: 2);
        Assert.Equal(1, Number(1));

        Server.Data.Clear();
        Server.Mend();
        await Check();

        Assert.Equal((4, 5, 3), (Number(1), LocalTagged(), LocalUntagged()));
        Assert.Single(Warnings.With("is unavailable"));
        Assert.Single(Warnings.With("is back"));
    }

    [Fact]
    public async Task A_restart_between_two_checks_is_noticed()
    {
        Memo.InvalidateTag("earlier");
        await Check();
        Number(1);

        Server.Data.Clear();
        await Check();

        Assert.Equal(2, Number(1));
    }

    [Fact]
    public async Task An_invalidation_during_an_outage_is_delivered_before_the_server_is_asked_again()
    {
        Number(1);
        Server.Break();
        Memo.Invalidate(() => Number(1));
        await Check();
        Server.Mend();
        Assert.Equal(2, Number(1));

        await Check();

        Assert.Equal((3, 3), (Number(1), Elsewhere(() => Number(1))));
    }

    [Fact]
    public async Task More_invalidations_than_can_be_kept_become_one_that_retires_everything()
    {
        Number(1);
        Server.Break();
        Memo.Invalidate(() => Number(1));
        for (var tag = 0; tag < Invalidator.MostUndelivered + 100; tag++)
        {
            Memo.InvalidateTag($"{tag}");
        }

        Server.Mend();
        await Check();

        Assert.Equal((2, 2), (Number(1), Elsewhere(() => Number(1))));
        Assert.Equal(2, Server.Data.Keys.Except(Server.EntryKeys).Count());
        Assert.Single(Warnings.With("Too many invalidations"));
    }

    [Fact]
    public async Task Invalidations_that_keep_coming_do_not_keep_the_server_out_of_use()
    {
        Server.Break();
        Memo.InvalidateTag("during the outage");
        var hasInterfered = 0;
        Server.Before = (verb, _) => verb == "set" && Interlocked.Exchange(ref hasInterfered, 1) == 0
            ? Task.Run(() => Memo.InvalidateTag("during the recovery"))
            : Task.CompletedTask;

        await Check();

        Assert.Equal((1, 1, 1), (hasInterfered, Number(1), Elsewhere(() => Number(1))));
    }

    [Fact]
    public void An_invalidation_that_is_still_undelivered_is_tried_again_at_the_end()
    {
        Number(1);
        Server.Break();
        Memo.Invalidate(() => Number(1));
        Server.Mend();

        Install(Server.Connect());

        Assert.Equal(2, Number(1));
    }

    [Theory]
    [InlineData("envelope", "FusionCache cannot read it")]
    [InlineData("bit", "checksum")]
    [InlineData("cut", "checksum")]
    [InlineData("version", "version 1")]
    [InlineData("another call's", "checksum")]
    public void A_corrupt_entry_is_computed_again_and_replaced(string damage, string cause)
    {
        Number(2);
        var other = Server.EntryKeys.Single();
        Number(1);
        var key = Server.EntryKeys.Single(key => key != other);
        Server.Data[key] = damage switch
        {
            "envelope" => [1, 2, 3],
            "bit" => Change(Server.Data[key], data => [.. data[..^1], (byte)(data[^1] ^ 1)]),
            "cut" => Change(Server.Data[key], data => data[..^1]),
            "version" => Change(Server.Data[key], data => [StoredEntry.Version + 1, .. data[1..]]),
            _ => Server.Data[other],
        };

        Assert.Equal((3, 3), (Elsewhere(() => Number(1)), Elsewhere(() => Number(1))));
        Assert.Single(Warnings.With(cause));
    }

    [Fact]
    public void A_corrupt_mark_brings_no_old_result_back()
    {
        Number(1);
        Memo.Invalidate(() => Number(1));
        foreach (var key in Server.Data.Keys.Except(Server.EntryKeys))
        {
            Server.Data[key] = [];
        }

        Assert.Equal((2, 2), (Number(1), Elsewhere(() => Number(1))));
    }

    private static byte[] Change(byte[] envelope, Func<byte[], byte[]> change)
    {
        var json = JsonNode.Parse(envelope)!;
        json["Value"] = Convert.ToBase64String(change(Convert.FromBase64String((string)json["Value"]!)));
        return System.Text.Encoding.UTF8.GetBytes(json.ToJsonString());
    }

    [Memoize(Distributed = true)]
    private static int Number(int n) => Ran();

    [Memoize(Distributed = true)]
    private static Task<int> NumberAsync() => Task.FromResult(Ran());

    [Memoize]
    private static int LocalUntagged() => Ran();

    [Memoize]
    private static int LocalTagged()
    {
        Memo.DependOnTag("stock");
        return Ran();
    }
}
