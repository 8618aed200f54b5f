
namespace Memoize.Dependencies;

/// <summary>A file, as it was when it was stamped.</summary>
internal sealed class FileDependency : Dependency
{
    private static readonly WeakNames<FileDependency> ByPath = new();

    // Holding the cell keeps this node findable by its path.
    private readonly (WeakNames<FileDependency>.Cell Cell, FileStamp Stamp) _file;

    private FileDependency(WeakNames<FileDependency>.Cell cell)
    {
        _file = (cell, FileStamp.Take(cell.Name));
        Files = [this];
    }

    public override FileDependency[] Files { get; }

    /// <summary>
    /// The file as it is now. Results that saw the same state share a node, and so one check per hit.
    /// </summary>
    public static FileDependency Of(string path)
    {
        var cell = ByPath.GetOrAdd(FileStamp.FullPath(path));
        return cell.Latest is { } known && known.Check() ? known : cell.Latest = new FileDependency(cell);
    }

    /// <summary>Looks at the file, and drops everything built on it if it has changed.</summary>
    public bool Check()
    {
        if (IsValid && _file.Stamp.IsCurrent())
        {
            return true;
        }

        DependencyGraph.Invalidate(this, DependencyGraph.UnknownTime);
        return false;
    }
}
