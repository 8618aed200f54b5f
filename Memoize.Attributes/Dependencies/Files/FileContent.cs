using System.Buffers;
using System.Runtime.InteropServices;
using System.Security;
using System.Security.Cryptography;
using System.Text;

namespace Memoize.Dependencies;

/// <summary>Reads a file's bytes, or a directory's names, without getting in the way of other programs.</summary>
internal static class FileContent
{
    private const int BufferSize = 64 * 1024;

    /// <summary>Null if the content cannot be read.</summary>
    public static byte[]? Hash(string path, in FileStatus status)
    {
        try
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            if (status.Kind == FileKind.Directory)
            {
                AppendNames(hash, path);
            }
            else if (!MayBePipe(status))
            {
                AppendBytes(hash, path);
            }

            return hash.GetHashAndReset();
        }
        catch (Exception e) when (IsAccessFailure(e))
        {
            return null;
        }
    }

    public static bool IsReadable(string path, in FileStatus status)
    {
        try
        {
            using IDisposable opened = status.Kind == FileKind.Directory
                ? Directory.EnumerateFileSystemEntries(path).GetEnumerator()
                : Open(path);
            return true;
        }
        catch (Exception e) when (IsAccessFailure(e))
        {
            return false;
        }
    }

    public static bool IsAccessFailure(Exception e) =>
        e is IOException or UnauthorizedAccessException or SecurityException or NotSupportedException;

    // .NET shows a pipe as an empty file, and opening one would release a writer that waits for the real reader.
    private static bool MayBePipe(in FileStatus status) =>
        status is { Length: 0, Inode: 0 } && !RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    private static void AppendNames(IncrementalHash hash, string path)
    {
        foreach (var name in Directory.EnumerateFileSystemEntries(path).OrderBy(name => name, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name + '\0'));
        }
    }

    private static void AppendBytes(IncrementalHash hash, string path)
    {
        using var stream = Open(path);
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        try
        {
            // Stopping at the present length keeps a fast writer from holding the reader here.
            var left = stream.Length;
            while (left > 0 && stream.Read(buffer, 0, BufferSize) is > 0 and var count)
            {
                hash.AppendData(buffer, 0, count);
                left -= count;
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static FileStream Open(string path) => Libc.CanOpen
        ? new FileStream(Libc.OpenRead(path), FileAccess.Read, bufferSize: 1)
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
}
