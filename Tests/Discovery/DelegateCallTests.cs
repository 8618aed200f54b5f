using Tests.Lifetimes;

namespace Tests.Discovery;

public class DelegateCallTests
{
    [Fact]
    public void A_call_of_a_delegate_names_the_method_behind_it()
    {
        Func<int, object> call = new Fresh().Instance;
        _ = (call(1), call(2), call(3));

        Assert.Equal(3, Memo.For(() => call(0)).Stats.Count);
        Assert.True(Memo.Invalidate(() => call(1)));
        Assert.True(Memo.Invalidate(() => call.Invoke(2)));
        Assert.Equal(1, Memo.For(call).Stats.Count);
    }

    [Fact]
    public void A_delegate_made_from_another_is_seen_through()
    {
        Func<int, object> inner = Fresh.Static;
        var outer = new Converter<int, object>(inner);
        outer(1);

        Assert.Equal("Fresh.Static", Memo.For(outer).Name);
        Assert.True(Memo.Invalidate(() => outer(1)));
    }

    [Fact]
    public void An_extension_methods_receiver_stays_in_the_key()
    {
        Func<int, string> first = "a".Repeated, second = "b".Repeated;
        Func<string, int, string> open = Repetition.Repeated;
        _ = (first(2), first(3));

        Assert.False(Memo.Invalidate(() => second(2)));
        Assert.True(Memo.Invalidate(() => first(2)));
        Assert.True(Memo.Invalidate(() => open("a", 3)));
    }

    [Fact]
    public void A_null_or_unmarked_delegate_is_refused_in_the_users_words()
    {
        Func<int, object>? missing = null;

        Assert.StartsWith("'missing' is null", Refusal(() => Memo.Invalidate(() => missing!(1))));
        Assert.StartsWith("The lambda is not memoized", Refusal(() => Memo.For((int key) => Fresh.Static(key))));
        Assert.StartsWith("The local function Refusal is not memoized", Refusal(() => Memo.For(Refusal)));

        static string Refusal(Func<object> name) => Assert.Throws<ArgumentException>(name).Message;
    }
}

file static class Repetition
{
    [Memoize]
    public static string Repeated(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
