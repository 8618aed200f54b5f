#:package Memoize.Fody@$(MemoizeVersion)
using Memoize;

Console.WriteLine($"First {Numbers.Fibonacci(20)} in {Numbers.Runs} runs");

internal static class Numbers
{
    public static int Runs;

    [Memoize]
    public static long Fibonacci(int n)
    {
        Runs++;
        return n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);
    }
}
