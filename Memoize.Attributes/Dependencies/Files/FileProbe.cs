namespace Memoize.Dependencies;

/// <summary>Reads the metadata of whatever one full path leads to.</summary>
internal abstract class FileProbe(string path)
{
    public string Path { get; } = path;

    public static FileProbe For(string path) => StatxProbe.IsSupported ? new StatxProbe(path) : new PortableProbe(path);

    /// <summary>Never throws, and never opens the file.</summary>
    public abstract FileStatus ReadStatus();
}
