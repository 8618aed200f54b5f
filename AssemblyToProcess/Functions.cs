namespace AssemblyToProcess;

/// <summary>Local functions and lambdas.</summary>
public class Functions(int factor)
{
    public static long Ways(int[] coins, int total)
    {
        [Memoize]
        long Go(int i, int left) =>
            Runs.Count(left == 0 ? 1 : left < 0 || i == coins.Length ? 0 : Go(i + 1, left) + Go(i, left - coins[i]));

        return Go(0, total);
    }

    public static long WaysOnAnyStack(int[] coins, int total, out int calls)
    {
        var count = 0;

        [Memoize(GrowStack = true)]
        long Go(int i, int left)
        {
            count++;
            return left == 0 ? 1 : left < 0 || i == coins.Length ? 0 : Go(i + 1, left) + Go(i, left - coins[i]);
        }

        var ways = Go(0, total);
        calls = count;
        return ways;
    }

    public static object StaticLocal(int x)
    {
        [Memoize]
        static object Make(int x) => new[] { x };

        return Make(x);
    }

    public static Func<int, object> StaticLambda() => [Memoize] (x) => new[] { x };

    public static Func<int, int> Adder(int amount) => [Memoize] (x) => Runs.Count(x + amount);

    public static Func<int, int> AdderWithLateOffset(int amount, int late)
    {
        var offset = 0;
        Func<int, Func<int, int>> curried = first => [Memoize] (x) => Runs.Count(x + first + offset);
        var add = curried(amount);
        offset = late;
        return add;
    }

    public static long LambdaFib(int n)
    {
        Func<int, long> fib = null!;
        fib = [Memoize] (i) => Runs.Count(i < 2 ? i : fib(i - 1) + fib(i - 2));
        return fib(n);
    }

    public static string GenericLocal<T>(T prefix)
    {
        [Memoize]
        string Show<TItem>(TItem item) => Runs.Count($"{prefix}{item}{typeof(TItem).Name}");

        return Show(1) + Show(1) + Show("1");
    }

    public static int LocalKey(int offset)
    {
        static int Parity(int x) => x % 2;

        [Memoize(Key = nameof(Parity))]
        int Shift(int x) => x + offset;

        return Shift(1) + Shift(3) + Shift(2);
    }

    public int Scale(int x)
    {
        [Memoize]
        int Times(int y) => Runs.Count(y * factor);

        return Times(x);
    }

    public int ScaleAndAdd(int x, int amount)
    {
        [Memoize]
        int Apply(int y) => Runs.Count((y * factor) + amount);

        return Apply(x) + Apply(x);
    }
}
