using System.Diagnostics;

namespace Memoize.Primitives;

internal static class Warning
{
    /// <summary>Tells the trace listeners. One that throws must not strand a claim or end a thread.</summary>
    public static void Write(string format, params object?[] arguments)
    {
        try
        {
            Trace.TraceWarning(format, arguments);
        }
        catch (Exception)
        {
            // There is nobody else to tell.
        }
    }
}
