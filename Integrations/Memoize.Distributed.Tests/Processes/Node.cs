using System.Diagnostics;

namespace Memoize.Distributed.Tests.Processes;

/// <summary>Another process, which runs <see cref="NodeProgram"/> and answers a line with a line.</summary>
internal sealed class Node : IDisposable
{
    private readonly Process _process;

    private Node(params string[] arguments) => _process = Process.Start(new ProcessStartInfo(
        Dotnet, [typeof(Node).Assembly.Location, .. arguments])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>What <c>get</c> answers for a result that this process computed.</summary>
    public string Signature => $"{_process.Id}/";

    public static Node OnRedis(RedisServer server, TimeSpan timeLimit) =>
        new("redis", server.Address, $"{(int)timeLimit.TotalSeconds}");

    public static Node OnSqlite(string path) => new("sqlite", path);

    public async Task<string> Ask(string command)
    {
        await _process.StandardInput.WriteLineAsync(command);
        return await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience.Limit)
            ?? throw new InvalidOperationException($"The process ended during '{command}'.");
    }

    /// <summary>Kills the process, as a crash would.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
