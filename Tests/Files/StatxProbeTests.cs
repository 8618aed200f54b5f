using Memoize.Dependencies;
using Microsoft.Extensions.Time.Testing;

namespace Tests.Files;

public sealed class StatxProbeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxFact]
    public void Linux_is_asked_through_statx() => Assert.IsType<StatxProbe>(FileProbe.For("/"));

    [LinuxFact]
    public void The_fields_agree_with_what_dotnet_reports()
    {
        var path = _folder.Write("a", "12345");
        var modified = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero).AddTicks(1_234_567);
        var created = File.GetLastWriteTimeUtc(path);
        File.SetLastWriteTimeUtc(path, modified.UtcDateTime);

        var status = new StatxProbe(path).ReadStatus();

        Assert.Equal((FileKind.File, 5, FileTime.From(modified)), (status.Kind, status.Length, status.Modified));
        Assert.InRange(DateTime.UnixEpoch.AddSeconds(status.Changed!.Value.Seconds + 1), created, created.AddHours(1));
    }

    [LinuxFact]
    public void A_device_counts_as_changed() => Assert.False(FileStamp.Take("/dev/zero").IsCurrent());

    [LinuxFact]
    public void A_settled_stamp_sees_a_replacement_of_equal_length_and_time()
    {
        var (path, other) = (_folder.WriteBackdated("a", "one"), _folder.WriteBackdated("b", "two"));
        var stamp = TakeSettled(path);
        Assert.True(stamp.IsCurrent());

        File.Move(other, path, overwrite: true);

        Assert.False(stamp.IsCurrent());
    }

    [LinuxFact]
    public void A_settled_stamp_is_checked_without_allocating()
    {
        foreach (var stamp in new[] { TakeSettled(_folder.Write("a", "one")), TakeSettled(_folder.PathOf("missing")) })
        {
            stamp.IsCurrent();
            var before = GC.GetAllocatedBytesForCurrentThread();
            var isCurrent = stamp.IsCurrent();
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.Equal((true, 0), (isCurrent, allocated));
        }
    }

    private static FileStamp TakeSettled(string path) =>
        new(new StatxProbe(path), new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(1)));
}
