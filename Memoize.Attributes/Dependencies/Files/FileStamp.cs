namespace Memoize.Dependencies;

/// <summary>A file as it was at one moment, to tell later whether it has changed. Safe on any thread.</summary>
/// <remarks>
/// A write within the same timestamp tick as the one before can leave all metadata as it was. So while the file's
/// timestamps are that recent, its content is compared too. Once a comparison that began after that window has
/// passed, any further write must move a timestamp, and the metadata alone is enough.
/// </remarks>
internal sealed class FileStamp
{
    private readonly FileProbe _probe;
    private readonly TimeProvider _wallClock;
    private readonly FileStatus _status;

    // Null once the metadata is enough. Both fields change in one direction only, so racing checks agree.
    private volatile byte[]? _contentHash;
    private volatile bool _hasChanged;

    internal FileStamp(FileProbe probe, TimeProvider wallClock)
    {
        _probe = probe;
        _wallClock = wallClock;
        var now = wallClock.GetUtcNow();
        _status = probe.ReadStatus();
        if (_status.Kind is FileKind.Missing or FileKind.Unreadable)
        {
            _hasChanged = _status.Kind == FileKind.Unreadable;
        }
        else if (_status.CouldHideWriteAt(now))
        {
            _contentHash = FileContent.Hash(Path, _status);
            _hasChanged = _contentHash is null;
        }
        else
        {
            _hasChanged = !FileContent.IsReadable(Path, _status);
        }
    }

    /// <summary>The full path, so that a later change of the current directory does not matter.</summary>
    public string Path => _probe.Path;

    /// <summary>Stamps a file, which need not exist. A directory stands for the names in it.</summary>
    /// <exception cref="ArgumentException">The path is null, empty or invalid.</exception>
    public static FileStamp Take(string path) => new(FileProbe.For(FullPath(path)), TimeProvider.System);

    /// <summary>False for good once the file has been found changed or unreadable.</summary>
    public bool IsCurrent()
    {
        if (!_hasChanged && !(_probe.ReadStatus() == _status && HasSameContent()))
        {
            _hasChanged = true;
        }

        return !_hasChanged;
    }

    public static string FullPath(string path)
    {
        if (path is null)
        {
            throw new ArgumentNullException(nameof(path), "The path is null. Pass the path of a file.");
        }

        if (path.Length == 0)
        {
            throw new ArgumentException("The path is empty. Pass the path of a file.", nameof(path));
        }

        try
        {
            return System.IO.Path.GetFullPath(path);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException or PathTooLongException)
        {
            throw new ArgumentException(
                $"The path '{path.Replace("\0", "\\0")}' is invalid. Pass the path of a file.", nameof(path), e);
        }
    }

    private bool HasSameContent()
    {
        if (_contentHash is not { } expected)
        {
            return true;
        }

        // The time is read first: a write just after the comparison must already lie outside the window.
        var isLastComparison = !_status.CouldHideWriteAt(_wallClock.GetUtcNow());
        if (FileContent.Hash(Path, _status) is not { } actual || !actual.AsSpan().SequenceEqual(expected))
        {
            return false;
        }

        if (isLastComparison)
        {
            _contentHash = null;
        }

        return true;
    }
}
