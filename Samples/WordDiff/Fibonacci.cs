using Memoize;

namespace WordDiff;

internal static class Fibonacci
{
    // begin-snippet: readme-fib
    [Memoize]
    public static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    // end-snippet
}
