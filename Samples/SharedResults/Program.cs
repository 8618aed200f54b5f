using System.Diagnostics;
using Memoize;
using SharedResults;

if (args is not (["count" or "forget", _] or ["count" or "forget", _, "--redis" or "--file", _])
    || !int.TryParse(args[1], out var limit) || limit < 0)
{
    Console.Error.WriteLine("""
        Counts the primes below a limit. Run it twice: the second process takes the result of the first.

        Usage: SharedResults count|forget LIMIT [--file PATH | --redis HOST:PORT]
        """);
    return 2;
}

// Whatever keeps a result from being shared is said in the trace.
Trace.Listeners.Add(new ConsoleTraceListener(useErrorStream: true));
Action work = args[0] == "count" ? Count : Forget;
if (args is [.., "--redis", var address])
{
    Levels.WithRedis(address, work);
}
else
{
    var path = args is [.., "--file", var named] ? named : Path.Combine(AppContext.BaseDirectory, "primes.db");
    Levels.WithFile(path, work);
}

return 0;

void Count()
{
    var census = Primes.Below(limit);
    var counter = census.CountedByProcess == Environment.ProcessId ? "this process" : "an earlier process";
    Console.WriteLine($"{census.Count} primes below {limit}, the largest {census.Largest}. Counted by {counter}.");
}

void Forget()
{
    Memo.Invalidate(() => Primes.Below(limit));
    Console.WriteLine($"The count for {limit} is gone from every process.");
}
