using System.Numerics;

namespace AssemblyToProcess;

public static class Recursion
{
    [Memoize]
    public static BigInteger Fib(int n) => Runs.Count(n < 2 ? 1 : Fib(n - 2) + Fib(n - 1));

    [Memoize]
    public static long Factorial(int n) => Runs.Count(n == 0 ? 1 : n * Factorial(n - 1));

    [Memoize]
    public static int Female(int n) => Runs.Count(n == 0 ? 1 : n - Male(Female(n - 1)));

    [Memoize]
    public static int Male(int n) => Runs.Count(n == 0 ? 0 : n - Female(Male(n - 1)));

    [Memoize(GrowStack = true)]
    public static long Triangle(int n, in int step, [NotKey] ref int calls)
    {
        calls++;
        return n == 0 ? 0 : (n * step) + Triangle(n - 1, in step, ref calls);
    }
}
