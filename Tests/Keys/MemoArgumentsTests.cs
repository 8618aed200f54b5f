using Memoize.CompilerServices;

namespace Tests.Keys;

public class MemoArgumentsTests
{
    [Fact]
    public void Null_is_the_default_of_any_type()
    {
        Assert.Equal(0, MemoArguments.Unbox<int>(null));
        Assert.Equal(7, MemoArguments.Unbox<int?>(7));
        Assert.True(MemoArguments.ToSpan<int>(null).IsEmpty);
    }

    [Fact]
    public void Whatever_converts_to_a_span_is_viewed_as_one()
    {
        char[] text = ['x', 'a', 'b'];
        object[] arguments =
            ["ab", text[1..], new ArraySegment<char>(text, 1, 2), text.AsMemory(1), "xab".AsMemory(1)];

        Assert.All(arguments, argument => Assert.Equal("ab", MemoArguments.ToReadOnlySpan<char>(argument).ToString()));
        Assert.All(arguments, argument => Assert.Equal("ab", MemoArguments.ToSpan<char>(argument).ToString()));
        Assert.Equal("a", MemoArguments.ToReadOnlySpan<object>((string[])["a"])[0]);
    }

    [Fact]
    public void Anything_else_is_refused_by_name() => Assert.Contains(
        "System.String",
        Assert.Throws<ArgumentException>(() => { MemoArguments.ToReadOnlySpan<int>("ab"); }).Message);
}
