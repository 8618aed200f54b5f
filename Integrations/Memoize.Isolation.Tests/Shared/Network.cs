namespace Searching;

/// <summary>Each test has its own stub, so the cache is all that tests share.</summary>
internal static class Network
{
    private static readonly AsyncLocal<string> s_reply = new();

    public static void Stub(string reply) => s_reply.Value = reply;

    public static string Get(string path) => s_reply.Value ?? throw new IOException($"No reply is stubbed for {path}.");
}
