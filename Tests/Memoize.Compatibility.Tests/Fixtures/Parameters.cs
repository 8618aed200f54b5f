namespace Fixtures;

public static class Parameters
{
    [Memoize]
    public static int Optional(int x = 42) => Runs.Next();

    [Memoize]
    public static int ReadOnly(in long a, ref readonly Point b) => Runs.Next();

    [Memoize]
    public static bool Divide(int a, int b, out int quotient, out string rest)
    {
        quotient = Runs.Count(-1);
        quotient = a / b;
        rest = (a % b).ToString();
        return a % b == 0;
    }

    [Memoize]
    public static void OnlyOut(int x, out int run) => run = Runs.Next();

    [Memoize]
    public static int Counted(int x, [NotKey] ref int misses) => x + ++misses;

    [Memoize]
    public static unsafe int Pointer(int x, [NotKey] int* misses) => x + ++*misses;
}
