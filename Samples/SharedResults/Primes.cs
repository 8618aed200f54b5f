using Memoize;

namespace SharedResults;

internal sealed record Census(int Count, int Largest, int CountedByProcess);

internal static class Primes
{
    // begin-snippet: distributed-method
    [Memoize(Distributed = true, ExpireAfter = "1h")]
    public static Census Below(int limit)
    {
        var primes = Enumerable.Range(0, limit).Where(IsPrime).ToList();
        return new Census(primes.Count, primes.LastOrDefault(), Environment.ProcessId);
    }
    // end-snippet

    private static bool IsPrime(int number)
    {
        for (var divisor = 2; divisor <= number / divisor; divisor++)
        {
            if (number % divisor == 0)
            {
                return false;
            }
        }

        return number > 1;
    }
}
