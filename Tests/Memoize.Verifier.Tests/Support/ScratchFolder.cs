namespace Memoize.Verifier.Tests.Support;

/// <summary>A temporary folder. Its name has a space and an accent, so every test tries such a path.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("memoize vérifier ").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), content);
        return PathOf(name);
    }

    public string Copy(string file, string folder = "") =>
        Write(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllBytes(file));

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
