namespace Memoize.Dependencies;

/// <summary>What a path leads to, after following links.</summary>
internal enum FileKind
{
    /// <summary>Nothing can be said of it: access is denied, links form a loop, or it is a pipe or a device.</summary>
    Unreadable,
    Missing,
    File,
    Directory,
}
