using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Memoize.Distributed.Tests.Processes;

/// <summary>A redis-server of the test's own, on a free loopback port, that keeps nothing on disk.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly int _port = FreePort();
    private Process? _process;

    public RedisServer() => Start();

    public static string? Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "redis-server")).FirstOrDefault(File.Exists);

    public string Address => $"127.0.0.1:{_port}";

    public void Start()
    {
        string[] arguments = ["--bind", "127.0.0.1", "--port", $"{_port}", "--save", "", "--dir", _folder.Path];
        _process = Process.Start(new ProcessStartInfo(Program!, arguments) { RedirectStandardOutput = true })!;
        for (var log = ""; !log.Contains("Ready to accept", StringComparison.OrdinalIgnoreCase);)
        {
            log += _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"Redis ended: {log}");
        }
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
