namespace Tests.Weaving.Analysis;

/// <summary>A body that may run after its call has returned cannot lend its key to the calls inside it.</summary>
public class DeferredRecursionTests
{
    private const string Method = "static int F(int[] a, int i) => i < 0 ? 0 : a[i] + F(a, i - 1);";

    [Theory]
    [InlineData("RefreshAfter = \"1m\"", "the method has RefreshAfter")]
    [InlineData("Distributed = true", "the method is distributed")]
    public void It_gets_MEMO109_with_the_option_as_the_reason(string option, string reason) =>
        Assert.All(Proved.Builds($"[Memoize({option})] {Method}"), build =>
        {
            Assert.Equal("", Proved.KeyedOnce(build));
            Assert.EndsWith(
                "warning MEMO109: 'C.F' passes 'a' unchanged down its recursion, but reads all of it for the key at "
                + $"every level, because {reason}. Pass an immutable collection, or mark the parameter [WeakKey] if "
                + "the collection never changes.",
                Assert.Single(build.Warnings));
        });

    [Fact]
    public void An_expiry_defers_nothing() => Proved.KeysOnce("a", $"[Memoize(ExpireAfter = \"1m\")] {Method}");
}
