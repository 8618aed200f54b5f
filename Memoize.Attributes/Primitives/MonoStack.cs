#if !NET
using System.Runtime.InteropServices;

namespace Memoize.Primitives;

/// <summary>On Linux, Mono says that there is stack to spare however little is left. This asks the system.</summary>
internal static unsafe class MonoStack
{
    /// <summary>Mono's own guard pages and the throwing of an exception come out of this.</summary>
    private const int ReserveBytes = 256 * 1024;

    /// <summary>More than any platform's <c>pthread_attr_t</c>.</summary>
    private const int AttributeWords = 32;

    private const string Threads = "libpthread.so.0";

    private static readonly bool IsNeeded =
        Type.GetType("Mono.Runtime") is not null && RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    [ThreadStatic]
    private static nuint? t_lowest;

    public static bool HasRoom()
    {
        byte onStack;
        return !IsNeeded || (nuint)(&onStack) > (t_lowest ??= FindLowest()) + ReserveBytes;
    }

    /// <summary>The end of this thread's stack, or zero if the system does not tell.</summary>
    private static nuint FindLowest()
    {
        var attributes = stackalloc long[AttributeWords];
        try
        {
            if (GetAttributes(CurrentThread(), attributes) != 0)
            {
                return 0;
            }

            nuint lowest, size;
            var error = GetStack(attributes, &lowest, &size);
            _ = DestroyAttributes(attributes);
            return error == 0 ? lowest : 0;
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return 0;
        }
    }

    [DllImport(Threads, EntryPoint = "pthread_self")]
    private static extern nint CurrentThread();

    [DllImport(Threads, EntryPoint = "pthread_getattr_np")]
    private static extern int GetAttributes(nint thread, void* attributes);

    [DllImport(Threads, EntryPoint = "pthread_attr_getstack")]
    private static extern int GetStack(void* attributes, nuint* lowest, nuint* size);

    [DllImport(Threads, EntryPoint = "pthread_attr_destroy")]
    private static extern int DestroyAttributes(void* attributes);
}
#endif
