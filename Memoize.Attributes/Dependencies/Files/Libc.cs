using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Memoize.Dependencies;

/// <summary>The two things that .NET's file classes cannot do on Unix.</summary>
internal static unsafe class Libc
{
    private const int LongestPath = 4096; // PATH_MAX on Linux; it is less on macOS.

    // O_RDONLY | O_NONBLOCK | O_CLOEXEC, or zero on a system whose values are not known here.
    private static readonly int OpenFlags =
        RuntimeInformation.IsOSPlatform(OSPlatform.Linux) ? 0x800 | 0x80000
        : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? 0x4 | 0x1000000
        : 0;

    public static bool IsSupported { get; } = OpenFlags != 0 && FindsTheRoot();

    /// <summary>Mono's <see cref="FileStream"/> rejects a descriptor that Mono did not open itself.</summary>
    public static bool CanOpen { get; } =
        IsSupported && !RuntimeInformation.FrameworkDescription.StartsWith("Mono", StringComparison.Ordinal);

    public static byte[] Encode(string path) => Encoding.UTF8.GetBytes(path + '\0');

    /// <summary>
    /// Opens a file as <see cref="FileStream"/> cannot: without the advisory lock that makes another thread's
    /// <see cref="File.Create(string)"/> throw, and without waiting for a writer if it is a pipe.
    /// </summary>
    public static SafeFileHandle OpenRead(string path)
    {
        fixed (byte* nativePath = Encode(path))
        {
            var descriptor = Open(nativePath, OpenFlags);
            return descriptor >= 0
                ? new SafeFileHandle((IntPtr)descriptor, ownsHandle: true)
                : throw new IOException($"Cannot open '{path}'.");
        }
    }

    /// <summary>Resolves the links in every part of a path. Null if it leads nowhere.</summary>
    public static string? Resolve(string path)
    {
        var resolved = stackalloc byte[LongestPath];
        fixed (byte* nativePath = Encode(path))
        {
            if (RealPath(nativePath, resolved) is not null)
            {
                return Encoding.UTF8.GetString(resolved, new Span<byte>(resolved, LongestPath).IndexOf((byte)0));
            }
        }

        return LastErrorMeansMissing() ? null : throw new IOException($"Cannot resolve '{path}'.");
    }

    public static bool LastErrorMeansMissing() => Marshal.GetLastWin32Error() is 2 or 20; // ENOENT, ENOTDIR

    private static bool FindsTheRoot()
    {
        try
        {
            return Resolve("/") is not null;
        }
        catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException or IOException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte* path, int flags);

    [DllImport("libc", EntryPoint = "realpath", SetLastError = true)]
    private static extern byte* RealPath(byte* path, byte* resolved);
}
