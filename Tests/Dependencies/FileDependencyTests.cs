using Tests.Files;

namespace Tests.Dependencies;

public sealed class FileDependencyTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly TaskCompletionSource _gate = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_rewrite_is_seen() =>
        AssertSeen(_folder.Write("a", "one"), () => _folder.Write("a", "three"), "three");

    [Fact]
    public void A_rewrite_of_equal_length_and_time_is_seen() =>
        AssertSeen(_folder.WriteBackdated("a", "one"), () => _folder.WriteBackdated("a", "two"), "two");

    [Fact]
    public void A_replacement_by_rename_is_seen()
    {
        var (path, other) = (_folder.WriteBackdated("a", "one"), _folder.WriteBackdated("b", "two"));

        AssertSeen(path, () => File.Move(other, path, overwrite: true), "two");
    }

    [Fact]
    public void An_older_file_restored_is_seen()
    {
        var (backup, path) = (_folder.WriteBackdated("b", "old"), _folder.Write("a", "new"));

        AssertSeen(path, () => File.Copy(backup, path, overwrite: true), "old");
    }

    [LinuxFact]
    public void A_swapped_link_is_seen()
    {
        var (one, two) = (_folder.WriteBackdated("a", "one"), _folder.WriteBackdated("b", "two"));

        AssertSeen(_folder.Link("link", one), () => _folder.Link("link", two), "two");
    }

    [Fact]
    public void A_deletion_is_seen() =>
        AssertSeen(_folder.Write("a", "one"), () => File.Delete(_folder.PathOf("a")), "missing");

    [Fact]
    public void The_creation_of_a_missing_file_is_seen() =>
        AssertSeen(_folder.PathOf("a"), () => _folder.Write("a", "one"), "one");

    [Fact]
    public void One_changed_file_drops_only_what_was_built_on_it()
    {
        string[] paths = [_folder.Write("a", "1"), _folder.Write("b", "2"), _folder.Write("c", "3")];
        _ = Join(paths) + Join(paths[..2]);

        _folder.Write("c", "4");

        Assert.Equal(("124", "12"), (Join(paths), Join(paths[..2])));
        Assert.Equal((3, 4), (Memo.For(Join).Stats.Misses, Memo.For(Read).Stats.Misses));
    }

    [Fact]
    public async Task A_change_during_the_run_reaches_later_callers()
    {
        var path = _folder.Write("a", "one");
        var first = ReadSlowly(path);

        _folder.Write("a", "two");
        var later = ReadSlowly(path);
        _gate.SetResult();

        Assert.Equal(("one", "two", "two"), (await first, await later, await ReadSlowly(path)));
    }

    [Fact]
    public async Task A_change_during_the_run_is_seen_by_the_next_call()
    {
        var path = _folder.Write("a", "one");
        var first = ReadSlowly(path);

        _folder.Write("a", "two");
        _gate.SetResult();

        Assert.Equal(("one", "two"), (await first, await ReadSlowly(path)));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("a\0b", "invalid")]
    public void A_bad_path_is_refused_with_the_reason(string path, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => Read(path)).Message);

    [Memoize]
    private static string Read(string path)
    {
        Memo.DependOnFile(path);
        return File.Exists(path) ? File.ReadAllText(path) : "missing";
    }

    [Memoize]
    private static string Join(params string[] paths) => string.Concat(paths.Select(Read));

    private static void AssertSeen(string path, Action change, string expected)
    {
        Assert.Equal(Read(path), Join(path));
        Assert.Equal(Read(path), Join(path));
        Assert.Equal((1, 1), (Memo.For(Join).Stats.Misses, Memo.For(Read).Stats.Misses));

        change();

        Assert.Equal((expected, expected), (Join(path), Join(path)));
        Assert.Equal((2, 2), (Memo.For(Join).Stats.Misses, Memo.For(Read).Stats.Misses));
    }

    [Memoize(MaxWait = "1h")]
    private async Task<string> ReadSlowly(string path)
    {
        var text = Read(path);
        await _gate.Task;
        return text;
    }
}
