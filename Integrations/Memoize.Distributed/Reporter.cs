using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Memoize.Distributed;

/// <summary>Says why something was not shared: in the trace, and in the host's log if there is one.</summary>
internal sealed class Reporter(ILogger? logger = null)
{
    private const int QuietMilliseconds = 60_000;
    private const int MostRemembered = 1000;

    private static readonly Action<ILogger, string, Exception?> s_log =
        LoggerMessage.Define<string>(LogLevel.Warning, new EventId(1, "NotShared"), "{Problem}");

    private readonly Dictionary<string, long> _saidAt = [];

    public void Warn(string message, Exception? cause = null)
    {
        Try(() => Trace.TraceWarning("{0}", cause is null ? message : $"{message} {Describe(cause)}"));
        if (logger is not null)
        {
            Try(() => s_log(logger, message, cause));
        }
    }

    /// <summary>For a problem that every call may meet. The same words are said once a minute at most.</summary>
    public void WarnSparingly(string message, Exception? cause = null)
    {
        lock (_saidAt)
        {
            var now = Environment.TickCount64;
            if (_saidAt.TryGetValue(message, out var last) && now - last < QuietMilliseconds)
            {
                return;
            }

            if (_saidAt.Count == MostRemembered)
            {
                _saidAt.Clear();
            }

            _saidAt[message] = now;
        }

        Warn(message, cause);
    }

    private static void Try(Action report)
    {
        try
        {
            report();
        }
        catch (Exception)
        {
            // A log often fails with the network or the disk. That must fail no call, nor end the periodic check.
        }
    }

    private static string Describe(Exception cause) =>
        $"{cause.GetType().Name}: {cause.Message}" + (cause.InnerException is { } inner ? $" {Describe(inner)}" : "");
}
