using System.Diagnostics;
using Memoize.Dependencies;

namespace Tests.Files;

/// <summary>Every kind of change, for each way of stamping a file.</summary>
public abstract class FileChangeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void Reading_a_file_or_changing_its_neighbour_is_no_change()
    {
        var stamp = Take(_folder.Write("größe 日本.txt", "one"));

        Assert.Equal("one", File.ReadAllText(stamp.Path));
        _folder.Write("neighbour", "two");

        Assert.True(stamp.IsCurrent());
    }

    [Fact]
    public void A_longer_rewrite_is_seen() => AssertSeen(_folder.Write("a", ""), () => _folder.Write("a", "longer"));

    [Fact]
    public void A_rewrite_of_equal_length_and_time_is_seen() =>
        AssertSeen(_folder.WriteBackdated("a", "one"), () => _folder.WriteBackdated("a", "two"));

    [Fact]
    public void A_change_in_the_last_byte_of_a_large_file_is_seen()
    {
        var start = new string('x', 200_000);

        AssertSeen(_folder.WriteBackdated("a", start + "1"), () => _folder.WriteBackdated("a", start + "2"));
    }

    [Fact]
    public void A_replacement_by_rename_of_equal_length_and_time_is_seen()
    {
        var (path, other) = (_folder.WriteBackdated("a", "one"), _folder.WriteBackdated("b", "two"));

        AssertSeen(path, () => File.Move(other, path, overwrite: true));
    }

    [Fact]
    public void An_older_file_restored_is_seen()
    {
        var (backup, path) = (_folder.WriteBackdated("backup", "old"), _folder.Write("a", "new"));

        AssertSeen(path, () => File.Copy(backup, path, overwrite: true));
    }

    [Fact]
    public void A_deletion_is_seen() => AssertSeen(_folder.Write("a", ""), () => File.Delete(_folder.PathOf("a")));

    [Theory]
    [InlineData("a")]
    [InlineData("not/yet/a")]
    public void The_creation_of_a_missing_file_is_seen(string name) =>
        AssertSeen(_folder.PathOf(name), () => _folder.Write(name, ""));

    [Fact]
    public void A_path_through_a_file_is_a_missing_file() =>
        Assert.True(Take(Path.Combine(_folder.Write("a", "one"), "b")).IsCurrent());

    [Fact]
    public void A_new_name_in_a_directory_is_seen() =>
        AssertSeen(Path.GetDirectoryName(_folder.Write("dir/a", ""))!, () => _folder.Write("dir/b", ""));

    [Fact]
    public void A_change_once_seen_is_never_forgotten()
    {
        var stamp = Take(_folder.PathOf("a"));
        _folder.Write("a", "one");
        Assert.False(stamp.IsCurrent());

        File.Delete(stamp.Path);

        Assert.False(stamp.IsCurrent());
    }

    [LinuxFact]
    public void A_swapped_link_is_seen()
    {
        var (first, second) = (_folder.WriteBackdated("a", "same"), _folder.WriteBackdated("b", "same"));

        AssertSeen(_folder.Link("link", first), () => _folder.Link("link", second));
    }

    [LinuxFact]
    public void A_rewrite_behind_two_links_is_seen()
    {
        _folder.WriteBackdated("a", "one");
        _folder.Link("inner", "a");

        AssertSeen(_folder.Link("outer", "inner"), () => _folder.WriteBackdated("a", "two"));
    }

    [LinuxFact]
    public void A_swapped_link_to_a_parent_directory_is_seen()
    {
        _folder.WriteBackdated("v1/a", "same");
        _folder.WriteBackdated("v2/a", "same");

        AssertSeen(Path.Combine(_folder.Link("current", "v1"), "a"), () => _folder.Link("current", "v2"));
    }

    [LinuxFact]
    public void The_target_of_a_dangling_link_appearing_is_seen() =>
        AssertSeen(_folder.Link("link", "a"), () => _folder.Write("a", ""));

    [LinuxFact]
    public void A_link_left_dangling_is_seen() =>
        AssertSeen(_folder.Link("link", _folder.Write("a", "one")), () => File.Delete(_folder.PathOf("a")));

    [LinuxFact]
    public void An_unreadable_path_counts_as_changed() => Assert.False(Take(_folder.Link("loop", "loop")).IsCurrent());

    [LinuxFact]
    public void A_writer_that_shares_with_no_one_does_not_hide_the_file()
    {
        var path = _folder.Write("a", "one");
        using var writer = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.None);

        Assert.True(Take(path).IsCurrent());
    }

    [LinuxFact]
    public async Task A_pipe_does_not_hang()
    {
        var pipe = _folder.PathOf("pipe");
        using var mkfifo = Process.Start("mkfifo", [pipe]);
        await mkfifo.WaitForExitAsync();
        Assert.Equal(0, mkfifo.ExitCode);

        var hashAsIfSwappedLate = await Task.Run(() =>
        {
            Take(pipe).IsCurrent();
            return FileContent.Hash(pipe, new FileStatus(FileKind.File) { Length = 3 });
        }).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Null(hashAsIfSwappedLate);
    }

    private protected abstract FileStamp Take(string path);

    private void AssertSeen(string path, Action change)
    {
        var stamp = Take(path);
        Assert.True(stamp.IsCurrent());

        change();

        Assert.False(stamp.IsCurrent());
        Assert.True(Take(path).IsCurrent());
    }

    public sealed class OnThisSystem : FileChangeTests
    {
        private protected override FileStamp Take(string path) => FileStamp.Take(path);
    }

    public sealed class WithoutStatx : FileChangeTests
    {
        private protected override FileStamp Take(string path) => new(new PortableProbe(path), TimeProvider.System);
    }
}
