using Memoize;

namespace Consumers;

/// <summary>One member for each part of the run-time library. Most return the number of the run.</summary>
internal static class Members
{
    private static int s_runs;

    public static MemoStore Store { get; } = new();

    public static int NextRun() => Interlocked.Increment(ref s_runs);

    [Memoize]
    public static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Memoize]
    public static int NeverCalled(int n) => n;

    [Memoize]
    public static int Generic<T>(T value) => NextRun();

    [Memoize]
    public static int Content(int[] numbers, List<string> words, (int, string) pair, Point point) => NextRun();

    [Memoize]
    public static int Span(ReadOnlySpan<char> text) => NextRun();

    [Memoize]
    public static int Compared([KeyComparer(typeof(LengthComparer))] string text, [WeakKey] object owner) => NextRun();

    [Memoize(MaxSize = 2)]
    public static int Bounded(int n) => NextRun();

    [Memoize(ExpireAfter = "1h")]
    public static int Expiring(int n) => NextRun();

    [Memoize(VaryByCulture = true)]
    public static string Format(double value) => value.ToString("F1");

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public static int Scoped() => NextRun();

    [Memoize(Lifetime = MemoLifetime.Transaction)]
    public static int Transacted() => NextRun();

    [Memoize(Store = nameof(Store))]
    public static int Stored() => NextRun();

    [Memoize(GrowStack = true, Lifetime = MemoLifetime.Call)]
    public static int Depth(int n) => n == 0 ? 0 : Depth(n - 1) + 1;

    [Memoize]
    public static int Endless(int n) => Endless(n + 1) + 1;

    [Memoize]
    public static bool TryRun(string text, out int run)
    {
        run = NextRun();
        return text.Length > 0;
    }

    [Memoize]
    public static async Task<int> Later(int n, CancellationToken token = default)
    {
        await Task.Yield();
        return NextRun();
    }

    [Memoize]
    public static async ValueTask<int> Soon(int n) => await Later(-n) + NextRun();

    [Memoize]
    public static IEnumerable<int> Runs()
    {
        while (true)
        {
            yield return NextRun();
        }
    }

    [Memoize]
    public static string Read(string path)
    {
        Memo.DependOnFile(path);
        return File.ReadAllText(path);
    }

    [Memoize]
    public static int Tagged()
    {
        Memo.DependOnTag("prices");
        return NextRun();
    }
}

internal struct Point(int x, int y)
{
    public int X = x;
    public int Y = y;
}

internal sealed class LengthComparer : IEqualityComparer<string>
{
    public bool Equals(string? x, string? y) => x?.Length == y?.Length;

    public int GetHashCode(string text) => text.Length;
}

internal interface IShop
{
    int Price(string item);
}

internal class Shop : IShop
{
    [Memoize]
    public int Total => Members.NextRun();

    [Memoize]
    public virtual int Price(string item) => Members.NextRun();
}

internal sealed class Outlet : Shop
{
    [Memoize]
    public override int Price(string item) => Members.NextRun();
}

internal sealed class Box<T>
{
    [Memoize]
    public int Weigh(T item) => Members.NextRun();
}
