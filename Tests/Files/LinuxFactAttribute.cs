namespace Tests.Files;

/// <summary>A test that needs statx, pipes, or symbolic links that any user may create.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
