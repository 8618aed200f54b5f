namespace Memoize.Distributed.Tests.Calls;

public sealed class KeyAttributeTests : LevelTest
{
    [Fact]
    public void A_value_key_is_shared_by_its_fields_and_those_of_the_classes_that_it_holds()
    {
        Assert.Equal(1, ByParameter(new Page { Number = 1 }));
        Assert.Equal(1, Elsewhere(() => ByParameter(new Page { Number = 1 })));
        Assert.Equal(2, Elsewhere(() => ByParameter(new Page { Number = 2 })));
        Assert.Equal(1, ByClass(new Filter { Page = { Number = 1 } }));
        Assert.Equal(1, Elsewhere(() => ByClass(new Filter { Page = { Number = 1 } })));
        Assert.Equal(2, Elsewhere(() => ByClass(new Filter { Page = { Number = 2 } })));

        Assert.Equal(4, Runs);
        Assert.Empty(Warnings.Lines);
    }

    [Fact]
    public void A_member_that_is_no_key_is_left_out_also_when_invalidating()
    {
        ByClass(new Filter { Trace = new object() });
        Elsewhere(() => ByClass(new Filter { Trace = new object() }));
        Assert.Equal(1, Runs);

        var third = new Filter { Trace = "third" };
        Memo.Invalidate(() => ByClass(third));
        Elsewhere(() => ByClass(new Filter()));

        Assert.Equal(2, Runs);
    }

    [Fact]
    public void A_member_that_is_compared_by_reference_keeps_the_result_local()
    {
        var pinned = new Pinned([1, 2]);

        Assert.Equal((3, 3, 1), (Sum(pinned), Sum(pinned), Runs));
        Assert.Equal((3, 2), (Elsewhere(() => Sum(pinned)), Runs));
        Assert.Contains(Warnings.Lines, line => line.Contains("is compared by reference", StringComparison.Ordinal));
    }

    [Fact]
    public void A_disabled_call_does_not_run_the_Key_method()
    {
        using var disabled = Memo.Disable();

        Assert.Equal((-1, 1), (Selected(null), Runs));
    }

    [Memoize(Distributed = true, Key = nameof(NumberOf))]
    private static int Selected(Page? page) => Ran(page?.Number ?? -1);

    private static int NumberOf(Page? page) => page!.Number;

    [Memoize(Distributed = true)]
    private static int ByParameter([ValueKey] Page page) => Ran(page.Number);

    [Memoize(Distributed = true)]
    private static int ByClass(Filter filter) => Ran(filter.Page.Number);

    [Memoize(Distributed = true)]
    private static int Sum(Pinned pinned) => Ran(pinned.Cells.Sum());

    private sealed record Pinned([WeakKey] int[] Cells);

    private sealed class Page
    {
        public int Number { get; set; }
    }

    [ValueKey]
    private sealed class Filter
    {
        public Page Page { get; } = new();

        [NotKey]
        public object? Trace { get; set; }
    }
}
