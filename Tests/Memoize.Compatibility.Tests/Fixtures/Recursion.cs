namespace Fixtures;

public static class Recursion
{
    [Memoize]
    public static long Fibonacci(int n) => Runs.Count(n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2));

    [Memoize(MaxSize = 3)]
    public static long Bounded(int n) => Runs.Count(n < 2 ? n : Bounded(n - 1) + Bounded(n - 2));

    [Memoize]
    public static async Task<long> FibonacciAsync(int n) =>
        Runs.Count(n < 2 ? n : await FibonacciAsync(n - 1) + await FibonacciAsync(n - 2));

    [Memoize]
    public static long Paths(int x, int y) => Runs.Count(x == 0 || y == 0 ? 1 : Paths(x - 1, y) + Paths(x, y - 1));

    [Memoize]
    public static bool IsEven(int n) => Runs.Count(n == 0 || IsOdd(n - 1));

    [Memoize]
    public static bool IsOdd(int n) => Runs.Count(n != 0 && IsEven(n - 1));

    [Memoize]
    public static int Common(string a, string b, int i, int j) => Runs.Count(
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + Common(a, b, i + 1, j + 1)
        : Math.Max(Common(a, b, i + 1, j), Common(a, b, i, j + 1)));

    [Memoize]
    public static int Sum(int[] items, int from) =>
        Runs.Count(from == items.Length ? 0 : items[from] + Sum(items, from + 1));

    [Memoize]
    public static long Deep(int n) => n == 0 ? 0 : Deep(n - 1) + n;

    [Memoize(GrowStack = true)]
    public static long Growing(int n) => n == 0 ? 0 : Growing(n - 1) + n;

    [Memoize(GrowStack = true)]
    public static async Task<long> GrowingAsync(int n) => n == 0 ? 0 : await GrowingAsync(n - 1) + n;
}
