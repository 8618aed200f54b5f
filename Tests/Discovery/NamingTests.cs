using System.Linq.Expressions;

namespace Tests.Discovery;

public class NamingTests
{
    private int _runs;

    [Fact]
    public void A_method_is_found_before_its_first_call_and_is_not_run()
    {
        var cache = Memo.For(Counted);

        Assert.Equal("NamingTests.Counted", cache.Name);
        Assert.Equal(default, cache.Stats);
        Assert.False(Memo.Invalidate(() => Counted(1)));
        Assert.Equal(0, _runs);

        Counted(1);
        Assert.Equal(new MemoStats(0, 1, 0, 1), cache.Stats);
    }

    [Fact]
    public void For_evaluates_no_argument_and_Invalidate_evaluates_each_once()
    {
        var evaluated = 0;
        Func<int> next = () => ++evaluated;
        _ = (Counted(1), Counted(2));

        Memo.For(() => Counted(next()));
        Assert.True(Memo.Invalidate(() => (object)Counted(next())));

        Assert.Equal(1, evaluated);
        Counted(2);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public void Overloads_and_instantiations_are_told_apart()
    {
        _ = (Overloaded(1), Overloaded("a"), Overloaded("b"), Pair<string>.Of<object>("a", 1));

        Assert.Equal(1, Memo.For(() => Overloaded(0)).Stats.Count);
        Assert.Equal(2, Memo.For(() => Overloaded("")).Stats.Count);
        Assert.Equal(0, Memo.For(() => Overloaded(0L)).Stats.Count);
        Assert.Equal(0, Memo.For(() => Overloaded(new Uri("a:b"))).Stats.Count);
        Assert.Equal(1, Memo.For(Pair<string>.Of<object>).Stats.Count);
        Assert.Equal(0, Memo.For(Pair<object>.Of<object>).Stats.Count);
        Assert.Equal(0, Memo.For(Pair<string>.Of<string>).Stats.Count);
    }

    [Fact]
    public void Invalidate_builds_the_key_that_the_call_built()
    {
        int[] items = [1, 2];
        var parsed = 0;
        _ = (Sum(items), Length("ab"), Optional(null), TryParse("1", out parsed), new Money(2).Times(3));
        _ = (new Money(1) + new Money(2), -new Money(1));

        Assert.False(Memo.Invalidate(() => Sum(new[] { 2, 1 })));
        Assert.True(Memo.Invalidate(() => Sum(items)));
        Assert.True(Memo.Invalidate(() => Length("ab")));
        Assert.True(Memo.Invalidate(() => Optional(null)));
        Assert.True(Memo.Invalidate(() => TryParse("1", out parsed)));
        Assert.False(Memo.Invalidate(() => new Money(3).Times(3)));
        Assert.True(Memo.Invalidate(() => new Money(2).Times(3)));
        Assert.True(Memo.Invalidate(() => new Money(1) + new Money(2)));
        Assert.True(Memo.Invalidate(() => -new Money(1)));
    }

    [Fact]
    public void A_closures_cache_is_that_of_its_captured_variables()
    {
        Func<int, int> first = Adder(1), second = Adder(2);
        first(1);

        Assert.Equal((1, 0), (Memo.For(first).Stats.Count, Memo.For(second).Stats.Count));

        static Func<int, int> Adder(int amount) => [Memoize] (int value) => value + amount;
    }

    [Fact]
    public void What_is_not_memoized_is_refused_by_name()
    {
        AssertRefused("Math.Sqrt is not memoized", () => Memo.For(Math.Sqrt));
        AssertRefused("String.Length is not memoized", () => Memo.Invalidate(() => string.Empty.Length));
        AssertRefused("neither a call nor a property", () => Memo.For(() => _runs));
        AssertRefused("is null", () => Memo.For(() => default(NamingTests)!.Counted(1)));
        Assert.Throws<ArgumentNullException>(() => Memo.For(null!));
        Assert.Throws<ArgumentNullException>(() => Memo.Invalidate((Expression<Func<int>>)null!));
    }

    [Fact]
    public void A_member_of_the_result_is_refused_without_running_the_method()
    {
        AssertRefused("Task.Result", () => Memo.Invalidate(() => CountedAsync().Result));
        AssertRefused("Int32.GetHashCode", () => Memo.For(() => Counted(1).GetHashCode()));

        Assert.Equal(0, _runs);
    }

    [Fact]
    public void A_delegate_must_name_one_method_on_one_object()
    {
        Func<int, int> counted = Counted;
        var open = counted.Method.CreateDelegate<Func<NamingTests, int, int>>();

        AssertRefused("bound to no object", () => Memo.For(open));
        AssertRefused("one at a time", () => Memo.For(counted + counted));
    }

    private static void AssertRefused(string reason, Func<object> name) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(name).Message);

    [Memoize]
    private static int Overloaded(int value) => value;

    [Memoize]
    private static int Overloaded(string value) => value.Length;

    [Memoize]
    private static int Overloaded<T>(T value)
        where T : struct => 0;

    [Memoize]
    private static int Overloaded<T>(T value, int unused = 0)
        where T : class => unused;

    [Memoize]
    private static int Sum(ReadOnlySpan<int> items) => items[0] + items[1];

    [Memoize]
    private static int Length(ReadOnlySpan<char> text) => text.Length;

    [Memoize]
    private static int Optional(int? value, CancellationToken token = default) => value ?? 0;

    [Memoize]
    private static bool TryParse(string text, out int value) => int.TryParse(text, out value);

    [Memoize]
    private int Counted(int key) => ++_runs;

    [Memoize]
    private Task<int> CountedAsync() => Task.FromResult(++_runs);

    private readonly record struct Money(int Cents)
    {
        [Memoize]
        public static Money operator +(Money left, Money right) => new(left.Cents + right.Cents);

        [Memoize]
        public static Money operator -(Money value) => new(-value.Cents);

        [Memoize]
        public int Times(int factor) => Cents * factor;
    }

    private static class Pair<TFirst>
    {
        [Memoize]
        public static (TFirst, TSecond) Of<TSecond>(TFirst first, TSecond second) => (first, second);
    }
}
