using Microsoft.Data.Sqlite;
using Xunit.Abstractions;

namespace Memoize.Distributed.Tests.Processes;

public sealed class SqliteTests : LevelTest
{
    private readonly ITestOutputHelper _output;

    public SqliteTests(ITestOutputHelper output)
    {
        _output = output;
        Uninstall();
    }

    [Fact]
    public async Task Two_processes_that_start_at_once_share_results_and_invalidations()
    {
        using var folder = new ScratchFolder();
        var path = folder.File("new folder/a=b;'é'.db");
        using Node one = Node.OnSqlite(path), other = Node.OnSqlite(path);

        await Scenarios.ComputedInOneIsAHitInTheOther(one, other, "first");
        await Scenarios.InvalidatedInOneIsGoneFromTheOther(one, other, _output);
    }

    [Fact]
    public async Task What_others_share_during_a_transaction_is_neither_taken_nor_left()
    {
        using var folder = new ScratchFolder();
        var path = folder.File("memo.db");
        using Node writer = Node.OnSqlite(path), one = Node.OnSqlite(path), other = Node.OnSqlite(path);
        foreach (var command in new[] { "invalidate", "clear", "tag" })
        {
            var (get, shared) = ($"get {command}", "");
            await writer.Ask("begin");
            await writer.Ask($"{command} {command}");

            // A process that has yet to hear of the invalidation keeps its result to itself.
            await Patience.Until(async () =>
            {
                await Task.WhenAll(one.Ask("forget"), other.Ask("forget"));
                return (shared = await one.Ask(get)) == await other.Ask(get);
            });
            Assert.StartsWith(writer.Signature, await writer.Ask(get), StringComparison.Ordinal);

            await writer.Ask("commit");

            Assert.NotEqual(shared, await writer.Ask(get));
        }
    }

    [Fact]
    public async Task A_process_killed_while_it_writes_leaves_whole_results_and_disturbs_no_other()
    {
        using var folder = new ScratchFolder();
        var path = folder.File("memo.db");
        using (var survivor = Node.OnSqlite(path))
        {
            using (var victim = Node.OnSqlite(path))
            {
                await victim.Ask("load");
                await victim.Advance(60);
                await survivor.Ask("load");
                await Task.WhenAll(victim.Advance(60), survivor.Advance(60));
            }

            await survivor.Advance(60);
            Assert.Equal(0, await survivor.Count("faults"));
        }

        using var later = Node.OnSqlite(path);
        Assert.Equal("True", await later.Ask("verify 100"));
        Assert.InRange(await later.Count("runs"), 0, 20);
        Assert.Equal("True", await later.Ask("verify 1000"));
        Assert.DoesNotContain("corrupt", await later.Ask("warnings"), StringComparison.Ordinal);
        Assert.Equal("ok", Execute(path, "PRAGMA integrity_check"));
    }

    [Fact]
    public void Results_and_invalidations_are_kept_between_runs()
    {
        using var folder = new ScratchFolder();
        using (SqliteMemo.Use(folder.File("memo.db")))
        {
            Assert.Equal((1, 2), (Number(1), Number(2)));
        }

        using (SqliteMemo.Use(folder.File("memo.db")))
        {
            Memo.Invalidate(() => Number(2));
        }

        using (SqliteMemo.Use(folder.File("memo.db")))
        {
            Assert.Equal((1, 3), (Number(1), Number(2)));
        }
    }

    [Theory]
    [InlineData("text", "not a database")]
    [InlineData("foreign", "database of something else")]
    [InlineData("newer", "Another version")]
    [InlineData("damaged", "malformed")]
    public void An_unusable_file_fails_no_call_and_is_left_as_it_is(string kind, string cause)
    {
        using var folder = new ScratchFolder();
        var path = folder.File("memo.db");
        if (kind is "newer" or "damaged")
        {
            SqliteMemo.Use(path).Dispose();
        }

        switch (kind)
        {
            case "text":
                File.WriteAllText(path, new string('x', 5000));
                break;
            case "damaged":
                var pages = File.ReadAllBytes(path);
                pages.AsSpan(4096).Fill(0xFF);
                File.WriteAllBytes(path, pages);
                break;
            default:
                Execute(path, kind == "newer" ? "PRAGMA user_version = 2" : "CREATE TABLE customers (name)");
                break;
        }

        var before = File.ReadAllBytes(path);
        using (SqliteMemo.Use(path))
        {
            Assert.Equal((1, 1), (Number(1), Number(1)));
            Memo.InvalidateTag("any");
        }

        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Contains(Warnings.With(cause), line => line.Contains(path, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_bad_file_that_is_deleted_is_made_anew()
    {
        using var folder = new ScratchFolder();
        var path = folder.File("memo.db");
        await File.WriteAllTextAsync(path, new string('x', 5000));
        using var level = SqliteMemo.Use(path);

        // Windows refuses while a check has the file open.
        await Patience.Until(() => Record.Exception(() => File.Delete(path)) is null);

        await Patience.Until(() => Elsewhere(() => Number(1)) == Elsewhere(() => Number(1)));
    }

    [Fact]
    public void Expired_rows_are_cleared_away()
    {
        using var folder = new ScratchFolder();
        var path = folder.File("memo.db");
        using var level = SqliteMemo.Use(path);
        Number(1);
        Number(2);
        Execute(path, "UPDATE entries SET expires = 0");

        Assert.Equal(3, Elsewhere(() => Number(1)));
        Assert.Equal(1L, Execute(path, "SELECT count(*) FROM entries"));
    }

    private static object? Execute(string path, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    [Memoize(Distributed = true)]
    private static int Number(int n) => Ran();
}
