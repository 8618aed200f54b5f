using System.Globalization;

namespace Memoize.Distributed.Tests.Calls;

public sealed class SharingTests : LevelTest
{
    [Memoize(Distributed = true)]
    private static int Answer => Ran();

    [Fact]
    public void A_result_is_computed_once_for_all_processes()
    {
        Assert.Equal((9, 9, 16), (Square(3), Elsewhere(() => Square(3)), Square(4)));
        Assert.Equal(2, Runs);
        Assert.Empty(Warnings.Lines);
    }

    [Fact]
    public void A_local_hit_asks_nobody_and_allocates_nothing()
    {
        Square(3);
        Elsewhere(() => Square(3));
        for (var warm = 0; warm < 1000; warm++)
        {
            Square(3);
        }

        var (requests, allocated) = (Server.Requests, GC.GetAllocatedBytesForCurrentThread());
        Square(3);

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(requests, Server.Requests);
    }

    [Fact]
    public async Task Every_kind_of_task_is_shared()
    {
        for (var process = 0; process < 2; process++)
        {
            Memo.ClearAll();
            Assert.Equal(("a", "b"), (await Later("a", CancellationToken.None), await Cheap("b")));
            await Nothing();
        }

        Assert.Equal(3, Runs);
    }

    [Fact]
    public void Out_values_properties_functions_and_IgnoreThis_are_shared()
    {
        [Memoize(Distributed = true)]
        static int Local(int n) => Ran(n);

        for (var process = 0; process < 2; process++)
        {
            Memo.ClearAll();
            Assert.Equal(1, Answer);
            Assert.Equal((true, "left", 2), (TrySplit("left:2", out var name, out var number), name, number));
            Assert.Equal((5, 6), (Local(5), new Service().Twice(3)));
        }

        Assert.Equal(4, Runs);
    }

    [Fact]
    public void Each_level_of_a_recursion_is_shared()
    {
        Assert.Equal(6765, Fib(20));
        Assert.Equal(10946, Elsewhere(() => Fib(21)));
        Assert.Equal(22, Runs);
    }

    [Fact]
    public void Type_arguments_and_overloads_have_their_own_entries()
    {
        Assert.Equal(("Int32", "String", "Int64"), (NameOf<int>(), NameOf<string>(), NameOf<long>()));
        Assert.Equal((9, -9), (Square(3), Square(3L)));
        Assert.Equal("String", Elsewhere(NameOf<string>));
        Assert.Equal(5, Runs);
    }

    [Fact]
    public void The_key_options_hold_between_processes()
    {
        Assert.Equal((1, 2, 3), (Options("abc", [1, 2], 7), Options("abc", [1, 3], 7), Rounded(11)));
        Assert.Equal((1, 3), Elsewhere(() => (Options("ABC", [1, 2], 8), Rounded(12))));
    }

    [Fact]
    public void Each_culture_has_its_own_entry()
    {
        var (original, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        commas.NumberFormat.NumberDecimalSeparator = ",";
        var texts = new[] { CultureInfo.InvariantCulture, commas, (CultureInfo)commas.Clone() }.Select(culture =>
        {
            CultureInfo.CurrentCulture = culture;
            return Elsewhere(() => Format(1.5));
        }).ToList();
        CultureInfo.CurrentCulture = original;

        Assert.Equal(["1.5", "1,5", "1,5"], texts);
        Assert.Equal(2, Runs);
    }

    [Fact]
    public async Task An_exception_reaches_the_caller_and_is_not_shared()
    {
        Assert.Throws<DivideByZeroException>(() => Divide(0));
        var failed = FailTwice();
        await Assert.ThrowsAsync<IOException>(() => failed);

        Assert.Equal(2, failed.Exception!.InnerExceptions.Count);
        Assert.Empty(Server.EntryKeys);
    }

    [Fact]
    public void DoNotCache_is_honoured()
    {
        Assert.Equal((1, 2), (Uncached(), Uncached()));
        Assert.Empty(Server.EntryKeys);
    }

    [Fact]
    public void A_result_that_depends_on_a_file_stays_local_and_so_does_one_built_on_it()
    {
        using var folder = new ScratchFolder();

        Assert.Equal((1, 1), (BuiltOnFile(folder.File("a")), BuiltOnFile(folder.File("a"))));
        Assert.Empty(Server.EntryKeys);
    }

    [Fact]
    public void A_refused_result_is_returned_whole_and_named_once()
    {
        Assert.IsType<Dog>(Kennel().Pet);
        Assert.Same(Kennel(), Kennel());
        Assert.IsType<Dog>(Elsewhere(Kennel).Pet);

        Assert.Equal(2, Runs);
        Assert.Contains("Home.Pet holds a Dog", Assert.Single(Warnings.With("Kennel")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_key_that_turns_out_to_be_a_reference_stays_local()
    {
        var key = new object();

        Assert.Equal((1, 1, 2), (Any(key), Any(key), Any(new object())));
        Assert.Empty(Server.EntryKeys);
        Assert.Single(Warnings.With("compared by reference"));
    }

    [Fact]
    public void An_isolation_never_touches_the_shared_level()
    {
        Square(3);
        var requests = Server.Requests;
        using (Memo.Isolate())
        {
            Square(3);
            Square(3);
            Lasting();
            Memo.Invalidate(() => Square(3));
            Memo.For(Lasting).Clear();
            Memo.InvalidateTag("any");
        }

        using (Memo.Disable())
        {
            Square(4);
        }

        Assert.Equal((4, requests), (Runs, Server.Requests));
    }

    [Fact]
    public void Caches_with_different_key_prefixes_share_nothing()
    {
        Install(Server.Connect(prefix: "blue:"));
        Square(3);
        Install(Server.Connect(prefix: "green:"));
        Square(3);
        Memo.Invalidate(() => Square(3));
        Install(Server.Connect(prefix: "blue:"));
        Square(3);

        Assert.Equal(2, Runs);
    }

    [Memoize(Distributed = true)]
    private static int Square(int n) => Ran(n * n);

    [Memoize(Distributed = true)]
    private static int Square(long n) => Ran((int)(-n * n));

    [Memoize(Distributed = true)]
    private static async Task<string> Later(string text, CancellationToken token)
    {
        await Task.Delay(1, token);
        return Ran(text);
    }

    [Memoize(Distributed = true)]
    private static ValueTask<string> Cheap(string text) => new(Ran(text));

    [Memoize(Distributed = true)]
    private static Task Nothing() => Ran(Task.CompletedTask);

    [Memoize(Distributed = true)]
    private static bool TrySplit(string text, out string name, out int number)
    {
        (name, number) = (text.Split(':')[0], text[^1] - '0');
        return Ran(true);
    }

    [Memoize(Distributed = true)]
    private static long Fib(int n) => Ran(n < 2 ? n : Fib(n - 1) + Fib(n - 2));

    [Memoize(Distributed = true)]
    private static string NameOf<T>() => Ran(typeof(T).Name);

    [Memoize(Distributed = true)]
    private static int Options(
        [KeyComparer(StringComparison.OrdinalIgnoreCase)] string name,
        ReadOnlySpan<int> items,
        [NotKey] int trace) => Ran();

    [Memoize(Distributed = true, Key = nameof(Tens))]
    private static int Rounded(int n) => Ran();

    private static int Tens(int n) => n / 10;

    [Memoize(Distributed = true, VaryByCulture = true)]
    private static string Format(double number) => Ran(number.ToString(CultureInfo.CurrentCulture));

    [Memoize(Distributed = true)]
    private static int Divide(int by) => 1 / by;

    [Memoize(Distributed = true)]
    private static Task<int[]> FailTwice() =>
        Task.WhenAll(Task.FromException<int>(new IOException()), Task.FromException<int>(new IOException()));

    [Memoize(Distributed = true)]
    private static int Uncached() => Memo.DoNotCache(Ran());

    [Memoize(Distributed = true)]
    private static int BuiltOnFile(string path) => FromFile(path);

    [Memoize(Distributed = true)]
    private static int FromFile(string path)
    {
        Memo.DependOnFile(path);
        return Ran();
    }

    [Memoize(Distributed = true)]
    private static Home Kennel() => Ran(new Home(new Dog()));

    [Memoize(Distributed = true)]
    private static int Any(object key) => Ran();

    [Memoize(Distributed = true, IgnoreIsolation = true)]
    private static int Lasting() => Ran();

    private sealed class Service
    {
        [Memoize(Distributed = true, IgnoreThis = true)]
        public int Twice(int n) => Ran(2 * n);
    }

    private record Animal;

    private sealed record Dog : Animal;

    private sealed record Home(Animal Pet);
}
