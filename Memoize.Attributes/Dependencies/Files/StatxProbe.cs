using System.Runtime.InteropServices;

namespace Memoize.Dependencies;

/// <summary>Asks Linux, in one system call and without allocating.</summary>
internal sealed class StatxProbe(string path) : FileProbe(path)
{
    private const int CurrentDirectory = -100; // AT_FDCWD
    private const int AskTheServer = 0x2000; // AT_STATX_FORCE_SYNC: a network file system's cache would hide changes.
    private const uint WantedFields = 0x3C1; // STATX_TYPE | STATX_MTIME | STATX_CTIME | STATX_INO | STATX_SIZE
    private const int TypeMask = 0xF000; // S_IFMT
    private const int RegularFile = 0x8000; // S_IFREG
    private const int Directory = 0x4000; // S_IFDIR

    private readonly byte[] _nativePath = Libc.Encode(path);

    /// <summary>False on other systems, with an old C library or kernel, and in a sandbox that bars the call.</summary>
    public static bool IsSupported { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Linux) && FindsTheRoot();

    public override unsafe FileStatus ReadStatus()
    {
        Statx result;
        fixed (byte* nativePath = _nativePath)
        {
            if (Call(CurrentDirectory, nativePath, AskTheServer, WantedFields, &result) != 0)
            {
                return new FileStatus(Libc.LastErrorMeansMissing() ? FileKind.Missing : FileKind.Unreadable);
            }
        }

        var kind = (result.Mode & TypeMask) switch
        {
            RegularFile => FileKind.File,
            Directory => FileKind.Directory,
            _ => FileKind.Unreadable,
        };
        var isComplete = (result.Fields & WantedFields) == WantedFields;
        return new FileStatus(kind)
        {
            Length = result.Size,
            Modified = new FileTime(result.ModifiedSeconds, result.ModifiedNanoseconds),
            Changed = isComplete ? new FileTime(result.ChangedSeconds, result.ChangedNanoseconds) : null,
            Device = result.Device,
            Inode = result.Inode,
        };
    }

    private static bool FindsTheRoot()
    {
        try
        {
            return new StatxProbe("/").ReadStatus().Kind == FileKind.Directory;
        }
        catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "statx", SetLastError = true)]
    private static extern unsafe int Call(int directory, byte* path, int flags, uint fields, Statx* result);

    /// <summary>The kernel's <c>struct statx</c>, which is the same on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Statx
    {
        [FieldOffset(0)] public uint Fields;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(96)] public long ChangedSeconds;
        [FieldOffset(104)] public uint ChangedNanoseconds;
        [FieldOffset(112)] public long ModifiedSeconds;
        [FieldOffset(120)] public uint ModifiedNanoseconds;
        [FieldOffset(136)] public ulong Device;
    }
}
