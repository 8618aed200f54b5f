namespace Tests.Files;

internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("memoize-");

    public string PathOf(string name) => Path.Combine(_root.FullName, name);

    public string Write(string name, string content)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, content);
        return path;
    }

    /// <summary>Writes a file that has the same modification time as every other written this way.</summary>
    public string WriteBackdated(string name, string content)
    {
        var path = Write(name, content);
        File.SetLastWriteTimeUtc(path, new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        return path;
    }

    /// <summary>Creates a symbolic link, or points an existing one elsewhere.</summary>
    public string Link(string name, string target)
    {
        var path = PathOf(name);
        File.Delete(path);
        File.CreateSymbolicLink(path, target);
        return path;
    }

    public void Dispose() => _root.Delete(recursive: true);
}
