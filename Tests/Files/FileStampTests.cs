using Memoize.Dependencies;

namespace Tests.Files;

public class FileStampTests
{
    [Theory]
    [InlineData(null, "is null")]
    [InlineData("", "is empty")]
    [InlineData("a\0b", @"'a\0b' is invalid")]
    public void A_bad_path_is_refused_with_the_reason(string? path, string reason)
    {
        var error = Assert.ThrowsAny<ArgumentException>(() => FileStamp.Take(path!));

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.Equal("path", error.ParamName);
    }

    [Fact]
    public void A_relative_path_is_made_full() =>
        Assert.Equal(Path.Combine(Environment.CurrentDirectory, "a.txt"), FileStamp.Take("x/../a.txt").Path);

    [Fact]
    public void A_name_too_long_for_the_file_system_counts_as_changed()
    {
        var path = Path.GetFullPath(new string('x', 5000));

        Assert.False(FileStamp.Take(path).IsCurrent());
        Assert.False(new FileStamp(new PortableProbe(path), TimeProvider.System).IsCurrent());
    }

    [Fact]
    public void Threads_that_share_a_stamp_all_see_a_change()
    {
        using var folder = new TemporaryFolder();
        var stamp = FileStamp.Take(folder.WriteBackdated("a", "one"));
        Assert.Equal(200, ParallelEnumerable.Range(0, 200).Count(_ => stamp.IsCurrent()));

        folder.WriteBackdated("a", "two");

        Assert.Equal(0, ParallelEnumerable.Range(0, 200).Count(_ => stamp.IsCurrent()));
    }
}
