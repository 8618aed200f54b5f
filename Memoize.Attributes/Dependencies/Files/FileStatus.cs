namespace Memoize.Dependencies;

/// <summary>A file's metadata. What a probe cannot learn keeps its default.</summary>
internal readonly record struct FileStatus(FileKind Kind)
{
    // FAT keeps times to two seconds, the coarsest in use. The third allows for a file system's lagging clock.
    private const long RacySeconds = 3;

    public long Length { get; init; }

    public FileTime Modified { get; init; }

    /// <summary>The last change of any kind. Unlike <see cref="Modified"/>, no program can set it.</summary>
    public FileTime? Changed { get; init; }

    public ulong Device { get; init; }

    public ulong Inode { get; init; }

    /// <summary>The path with its links resolved, which identifies the file where there is no inode.</summary>
    public string? Target { get; init; }

    /// <summary>Whether a write at this time might leave the metadata as it is.</summary>
    public bool CouldHideWriteAt(DateTimeOffset time)
    {
        var now = time.ToUnixTimeSeconds();
        return Changed is not { } changed
            || changed.Seconds >= now - RacySeconds
            || (Modified.Seconds >= now - RacySeconds && Modified.Seconds <= now + RacySeconds);
    }
}
