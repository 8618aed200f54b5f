using System.Diagnostics;

namespace Benchmarks.Harness;

internal static class ChildProcess
{
    /// <summary>Runs this program in a new process, and returns the lines that it printed.</summary>
    public static string[] Run(params string[] arguments)
    {
        var host = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(ChildProcess).Assembly.Location] : [];
        using var process = Process.Start(
            new ProcessStartInfo(host, [.. program, .. arguments]) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidOperationException($"'{string.Join(' ', arguments)}' exited with {process.ExitCode}.");
    }
}
