using Tests.Weaving.Harness;

namespace Tests.Expiry;

public sealed class DefaultMaxSizeTests
{
    [Fact]
    public void It_limits_the_members_that_have_no_limit_of_their_own()
    {
        const string Source = """
            public static class C
            {
                [Memoize] static int Default(int key) => key;
                [Memoize] static int Retuned(int key) => key;
                [Memoize(MaxSize = 8)] static int Own(int key) => key;
                [Memoize(MaxSize = int.MaxValue)] static int Exempt(int key) => key;

                public static int[] Counts()
                {
                    Memo.For(Retuned).MaxSize = 6;
                    return [Count(Default), Count(Retuned), Count(Own), Count(Exempt)];
                }

                static int Count(Func<int, int> method)
                {
                    _ = Enumerable.Range(0, 100).Sum(method);
                    return Memo.For(method).Stats.Count;
                }
            }
            """;

        var build = new InProcessBuild(Source) { Config = """<Memoize DefaultMaxSize="5" />""" };

        Assert.Equal([5, 6, 8, 100], (int[])build.Run().Image.Call("C", "Counts")!);
    }
}
