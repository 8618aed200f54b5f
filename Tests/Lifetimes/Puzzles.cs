namespace Tests.Lifetimes;

/// <summary>Recursions that call nothing outside this class, so their open calls hang on the thread.</summary>
internal sealed class Puzzles
{
    /// <summary>1 holds the next <see cref="Fib"/> to reach zero, which sets 2 and spins until that changes.</summary>
    public int Gate;

    /// <summary>The step that throws.</summary>
    public int FailsAt { get; set; } = -1;

    public int Runs { get; private set; }

    public int[] Coins { get; set; } = [];

    public Puzzles? Neighbor { get; set; }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public static long Paths(int right, int down) =>
        right == 0 || down == 0 ? 1 : Paths(right - 1, down) + Paths(right, down - 1);

    [Memoize(Lifetime = MemoLifetime.Call)]
    public static long Tribonacci<T>(int n, [NotKey] int[] runs)
    {
        runs[0]++;
        return n < 3 ? 1 : Tribonacci<T>(n - 1, runs) + Tribonacci<T>(n - 2, runs) + Tribonacci<T>(n - 3, runs);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Fib(int n)
    {
        Runs++;
        if (n == 0 && Interlocked.CompareExchange(ref Gate, 2, 1) == 1)
        {
            while (Volatile.Read(ref Gate) == 2)
            {
            }
        }

        var result = n < 2 ? n : Fib(n - 1) + Fib(n - 2);
        return n == FailsAt ? throw new FormatException() : result;
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Ways(int amount, int from)
    {
        Runs++;
        return amount == 0 ? 1
            : amount < 0 || from == Coins.Length ? 0
            : Ways(amount - Coins[from], from) + Ways(amount, from + 1);
    }

    [Memoize(Lifetime = MemoLifetime.Call, MaxSize = 3)]
    public long BoundedFib(int n)
    {
        Runs++;
        return n < 2 ? n : BoundedFib(n - 1) + BoundedFib(n - 2);
    }

    /// <summary>Two to the power of n, by way of <see cref="Pong"/>.</summary>
    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Ping(int n)
    {
        Runs++;
        return n == 0 ? 1 : Pong(n - 1) + Pong(n - 1);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Pong(int n)
    {
        Runs++;
        return n == 0 ? 1 : Ping(n - 1) + Ping(n - 1);
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Volley(int n)
    {
        Runs++;
        return n == 0 ? Coins.Length : Neighbor!.Volley(n - 1) + Neighbor.Volley(n - 1);
    }

    /// <summary>Each <see cref="Fib"/> that it calls is an outermost one.</summary>
    [Memoize(Lifetime = MemoLifetime.Call)]
    public long SumOfFibs(int n) => n == 0 ? 0 : Fib(n) + Math.Max(SumOfFibs(n - 1), SumOfFibs(n - 1));

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Forgiving(int n)
    {
        Runs++;
        if (n == FailsAt)
        {
            throw new FormatException();
        }

        if (n <= 0)
        {
            return 1;
        }

        var before = Forgiving(n - 1);
        try
        {
            return Forgiving(FailsAt);
        }
        catch (FormatException)
        {
            return before + Forgiving(n - 1);
        }
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long Depth(int n)
    {
        Runs++;
        return n == 0 ? 0 : Depth(n - 1) + 1;
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    public int[] Chain(int n, [NotKey] List<int[]> made)
    {
        int[] result = [n == 0 ? 0 : Chain(n - 1, made)[0] + 1];
        made.Add(result);
        return n == FailsAt ? throw new FormatException() : result;
    }
}
