namespace Tests.Discovery;

public class FunctionInvalidationTests
{
    [Fact]
    public void A_lambdas_entry_is_dropped_for_its_own_captures_alone()
    {
        Func<int, int> first = Adder(1), second = Adder(2);
        _ = (first(1), first(2), second(1));

        Assert.True(Memo.Invalidate(() => first(1)));

        Assert.False(Memo.Invalidate(() => first(1)));
        Assert.Equal((1, 1), (Memo.For(first).Stats.Count, Memo.For(second).Stats.Count));

        static Func<int, int> Adder(int amount) => [Memoize] (int value) => value + amount;
    }

    [Fact]
    public void Functions_without_captures_are_named_the_same_way()
    {
        Func<string, int> lambda = [Memoize] (string text) => text.Length, local = Size;
        _ = (lambda("a"), Size("a"));

        Assert.True(Memo.Invalidate(() => lambda("a")));
        Assert.True(Memo.Invalidate(() => local("a")));
        Assert.False(Memo.Invalidate(() => local("a")));

        [Memoize]
        static int Size<T>(T value) => value is null ? 0 : 1;
    }
}
