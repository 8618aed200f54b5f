using Memoize.Dependencies;
using Microsoft.Extensions.Time.Testing;

namespace Tests.Files;

/// <summary>Real files on a file system whose timestamps are too coarse to show the writes.</summary>
public sealed class RacyWindowTests : IDisposable
{
    private static readonly DateTimeOffset Written = new(2024, 5, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(Written);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_rewrite_within_one_tick_is_seen(int secondsLater)
    {
        var stamp = Take(modified: Written, changed: Written);
        _clock.Advance(TimeSpan.FromSeconds(secondsLater));
        Assert.True(stamp.IsCurrent());

        Assert.False(IsCurrentAfterRewrite(stamp));
    }

    [Fact]
    public void A_rewrite_within_one_tick_is_seen_long_afterwards()
    {
        var stamp = Take(modified: Written, changed: Written);
        _clock.Advance(TimeSpan.FromDays(1));

        Assert.False(IsCurrentAfterRewrite(stamp));
    }

    [Fact]
    public void The_content_is_no_longer_read_once_it_has_matched_outside_the_window()
    {
        var stamp = Take(modified: Written, changed: Written);
        _clock.Advance(TimeSpan.FromSeconds(5));
        Assert.True(stamp.IsCurrent());

        Assert.True(IsCurrentAfterRewrite(stamp));
    }

    [Theory]
    [InlineData(-1, -1, false)]
    [InlineData(1000, -1, false)]
    [InlineData(-1, 0, true)]
    [InlineData(0, -1, true)]
    [InlineData(1, 1, true)]
    public void The_content_is_read_only_if_a_write_could_hide(int modifiedDays, int changedDays, bool isRead)
    {
        var stamp = Take(Written.AddDays(modifiedDays), Written.AddDays(changedDays));

        Assert.Equal(isRead, !IsCurrentAfterRewrite(stamp));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_file_that_cannot_be_opened_counts_as_changed(int daysLater)
    {
        _clock.Advance(TimeSpan.FromDays(daysLater));
        var probe = new FrozenProbe(_folder.PathOf("absent"), Written, Written);

        Assert.False(new FileStamp(probe, _clock).IsCurrent());
    }

    private FileStamp Take(DateTimeOffset modified, DateTimeOffset changed) =>
        new(new FrozenProbe(_folder.Write("a", "one"), modified, changed), _clock);

    private bool IsCurrentAfterRewrite(FileStamp stamp)
    {
        _folder.Write("a", "two");
        return stamp.IsCurrent();
    }

    private sealed class FrozenProbe(string path, DateTimeOffset modified, DateTimeOffset changed) : FileProbe(path)
    {
        public override FileStatus ReadStatus() =>
            new(FileKind.File) { Length = 3, Modified = FileTime.From(modified), Changed = FileTime.From(changed) };
    }
}
