namespace Memoize.Dependencies;

/// <summary>Works on any system. It learns no change time, so its stamps compare the content at every check.</summary>
internal sealed class PortableProbe(string path) : FileProbe(path)
{
    public override FileStatus ReadStatus()
    {
        try
        {
            if (Resolve() is not { } target)
            {
                return new FileStatus(FileKind.Missing);
            }

            // Unlike Exists, this tells a missing file from one that may not be looked at.
            var isDirectory = (File.GetAttributes(target) & FileAttributes.Directory) != 0;
            var file = new FileInfo(target);
            return new FileStatus(isDirectory ? FileKind.Directory : FileKind.File)
            {
                Length = isDirectory ? 0 : file.Length,
                Modified = FileTime.From(file.LastWriteTimeUtc),
                Target = target,
            };
        }
        catch (Exception e) when (FileContent.IsAccessFailure(e))
        {
            var isMissing = e is FileNotFoundException or DirectoryNotFoundException;
            return new FileStatus(isMissing ? FileKind.Missing : FileKind.Unreadable);
        }
    }

    private string? Resolve()
    {
        if (Libc.IsSupported)
        {
            return Libc.Resolve(Path);
        }

        // A link that stays unresolved here is still followed when the content is read.
#if NET
        return File.ResolveLinkTarget(Path, returnFinalTarget: true)?.FullName ?? Path;
#else
        return Path;
#endif
    }
}
