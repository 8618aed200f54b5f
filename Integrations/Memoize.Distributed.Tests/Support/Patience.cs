using System.Diagnostics;

namespace Memoize.Distributed.Tests.Support;

/// <summary>Waits for what another process or thread will do. The limit only ends a test that has failed.</summary>
internal static class Patience
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static async Task Until(Func<Task<bool>> condition)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
        {
            Assert.True(waited.Elapsed < Limit, "It never happened.");
        }
    }

    public static Task Until(Func<bool> condition) => Until(() => Task.FromResult(condition()));
}
