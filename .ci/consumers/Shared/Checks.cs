using System.Globalization;
using System.Transactions;
using Memoize;
using static Consumers.Members;

namespace Consumers;

/// <summary>What must hold on every platform. Each check throws if it does not.</summary>
public static class Checks
{
    public static void Run()
    {
        Action[] checks = [Recursion, Keys, Closures, Limits, Lifetimes, Dependencies, Tasks, Statics, Instances];
        var failures = new List<Exception>();
        foreach (var check in checks)
        {
            try
            {
                check();
            }
            catch (Exception error)
            {
                failures.Add(error);
            }
        }

        if (failures.Count > 0)
        {
            throw new AggregateException(failures);
        }
    }

    private static void Recursion()
    {
        Expect.Equal(6765, Fib(20), "Fib");
        Expect.Equal(new MemoStats(18, 21, 0, 21), Memo.For(Fib).Stats, "Fib's statistics");
        Expect.Equal(100_000, Depth(100_000), "GrowStack");
        try
        {
            Expect.Equal(-1, Endless(0), "An endless recursion");
        }
        catch (InsufficientExecutionStackException error)
        {
            Expect.Equal(true, error.Message.Contains("Members.Endless"), "The stack guard names the method");
        }
    }

    private static void Keys()
    {
        var owner = new object();
        Hits(() => Content([1, 2], ["a"], (1, "b"), new Point(1, 2)), "content");
        Hits(() => Span("text".AsSpan()), "a span");
        Hits(() => TryRun("text", out var run) ? run : NextRun(), "an out parameter");
        Hits(() => Generic(new Point(1, 2)), "a struct type argument");
        Hits(() => Runs().Skip(3).First(), "a sequence");
        Expect.Equal(Compared("ab", owner), Compared("cd", owner), "a comparer");
        Expect.Equal(false, Generic<object>(1) == Generic<object>(1L), "1 and 1L share an entry");
        Expect.Equal(false, Generic(0.0) == Generic(-0.0), "0.0 and -0.0 share an entry");
        Expect.Equal(false, Generic<int[]>([1, 2]) == Generic<int[]>([2, 1]), "two arrays share an entry");
        Expect.Equal("1,5 1.5", $"{FormatWith(",")} {FormatWith(".")}", "VaryByCulture");
    }

    private static void Closures()
    {
        Expect.Equal((3, 4), (Add(2), Add(3)), "closures");

        static int Add(int captured)
        {
            [Memoize]
            int Plus(int n) => captured + n;

            return Plus(1);
        }
    }

    private static void Limits()
    {
        _ = Bounded(1) + Bounded(2) + Bounded(3);
        Expect.Equal(new MemoStats(0, 3, 1, 2), Memo.For(Bounded).Stats, "MaxSize");
        Hits(() => Expiring(1), "ExpireAfter");
    }

    private static void Lifetimes()
    {
        using (Memo.BeginScope())
        {
            Hits(Scoped, "a scope");
        }

        using (new TransactionScope())
        {
            Hits(Transacted, "a transaction");
        }

        Drops(Stored, Store.Clear, "a store");
    }

    private static void Dependencies()
    {
        Drops(Tagged, () => Memo.InvalidateTag("prices"), "a tag");
        var path = Path.GetTempFileName();
        File.WriteAllText(path, "old");
        Expect.Equal(true, ReferenceEquals(Read(path), Read(path)), "an unchanged file hits");
        File.WriteAllText(path, "new");
        Expect.Equal("new", Read(path), "a changed file");
        File.Delete(path);
    }

    private static void Tasks()
    {
        Drops(() => Later(1).Result, () => Memo.Invalidate(() => Later(1, default)), "a task");
        Hits(() => Soon(1).AsTask().Result, "a value task");
    }

    private static void Statics()
    {
        var (number, array) = (20, new[] { 5 });
        Expect.Equal("Members.NeverCalled", Memo.For(NeverCalled).Name, "Memo.For before the first call");
        Drops(() => Bounded(21), () => Memo.Invalidate(() => Bounded(number + 1)), "a computed argument");
        Drops(() => Generic("a"), () => Memo.Invalidate(() => Generic("a")), "a generic method over a class");
        Drops(() => Generic(7), () => Memo.Invalidate(() => Generic(7)), "a generic method over a struct");
        Drops(() => Generic(8), Memo.For(Generic<int>).Clear, "Memo.For on a generic method");
        Drops(() => Generic<int[]>([5]), () => Memo.Invalidate(() => Generic(array)), "an array argument");
    }

    private static void Instances()
    {
        Shop shop = new Outlet();
        IShop named = shop;
        var box = new Box<string>();
        Drops(() => shop.Total, () => Memo.Invalidate(() => shop.Total), "a property");
        Drops(() => shop.Price("a"), () => Memo.Invalidate(() => shop.Price("a")), "an override");
        Drops(() => shop.Price("a"), () => Memo.Invalidate(() => named.Price("a")), "an interface call");
        Drops(() => shop.Price("a"), () => Memo.For(named.Price).Clear(), "an interface delegate");
        Drops(() => shop.Price("a"), () => Memo.Clear(shop), "Memo.Clear");
        Drops(() => box.Weigh("a"), () => Memo.Invalidate(() => box.Weigh("a")), "a generic class");
    }

    private static string FormatWith(string separator)
    {
        var (before, culture) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        culture.NumberFormat.NumberDecimalSeparator = separator;
        CultureInfo.CurrentCulture = culture;
        var text = Format(1.5);
        CultureInfo.CurrentCulture = before;
        return text;
    }

    private static void Hits(Func<int> call, string what) => Expect.Equal(call(), call(), $"The run for {what}");

    private static void Drops(Func<int> call, Action drop, string what)
    {
        Hits(call, what);
        var before = call();
        drop();
        Expect.Equal(true, call() != before, $"The entry of {what} is dropped");
    }
}
