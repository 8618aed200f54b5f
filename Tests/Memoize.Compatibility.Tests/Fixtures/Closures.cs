namespace Fixtures;

public sealed class Closures(int offset)
{
    public static Func<int, int> StaticLambda() => [Memoize] static (int x) => Runs.Next();

    public static Func<int, int> Adder(int addend) => [Memoize] (int x) => Runs.Count(x + addend);

    public static int StaticLocal(int x)
    {
        return Get(x);

        [Memoize]
        static int Get(int x) => Runs.Next();
    }

    /// <summary>Its variables live in a struct.</summary>
    public static long Ways(int[] coins, int total)
    {
        return Go(0, total);

        [Memoize]
        long Go(int i, int left) => Runs.Count(
            left == 0 ? 1 : left < 0 || i == coins.Length ? 0 : Go(i + 1, left) + Go(i, left - coins[i]));
    }

    public static int[] Reassigned(int factor)
    {
        int[] before = [Scale(2), Scale(2)];
        factor++;
        return [.. before, Scale(2)];

        [Memoize]
        int Scale(int x) => Runs.Count(x * factor);
    }

    /// <summary>The function reads the variables of two scopes, and the action assigns the outer one.</summary>
    public static (Func<int, int> Get, Action<int> Assign) Nested(int outer)
    {
        Func<int, int> get = null!;
        for (var round = 0; round < 1; round++)
        {
            var inner = round + 10;
            get = [Memoize] (int x) => Runs.Count(x + inner + outer);
        }

        return (get, value => outer = value);
    }

    public int CapturingThis(int x)
    {
        return Get(x);

        [Memoize]
        int Get(int x) => Runs.Count(x + offset);
    }
}
