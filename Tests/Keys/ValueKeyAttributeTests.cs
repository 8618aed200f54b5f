using System.Collections.Immutable;
using System.Text;

namespace Tests.Keys;

public class ValueKeyAttributeTests
{
    private int _runs;

    [Fact]
    public void A_new_equal_object_hits_and_a_changed_one_misses()
    {
        Assert.All<Func<Filter, int>>([OfFilter, OfAnything], call =>
        {
            var filter = new Filter { Page = 1 };
            var first = call(filter);
            filter.Page = 2;

            Assert.Equal([first + 1, first], [call(filter), call(new() { Page = 1 })]);
        });
    }

    [Fact]
    public void The_classes_and_collections_that_it_holds_count_too()
    {
        Action<Filter>[] changes =
        [
            filter => filter.Sort.Column.Append('!'), filter => filter.Tags.Add("b"),
            filter => filter.Many[39].IsDescending = true, filter => filter.Window.Sort.IsDescending = true,
        ];
        OfFilter(new());

        Assert.Equal([2, 3, 4, 5], changes.Select(change =>
        {
            var filter = new Filter();
            Assert.Equal(1, OfFilter(filter));
            change(filter);
            return OfFilter(filter);
        }));
    }

    [Fact]
    public void The_run_time_type_counts_and_null_is_an_argument() => Assert.Equal(
        [1, 2, 3, 2, 3], new Filter?[] { new(), new Special(), null, new Special(), null }.Select(OfFilter));

    [Fact]
    public void A_marked_class_counts_by_value_wherever_it_is_passed()
    {
        Assert.All<Func<Query, object>>(
            [query => query, query => new[] { query }, query => new Envelope(query), query => (1, query)],
            wrap =>
            {
                var query = new DerivedQuery { Page = 1 };
                var first = Unmarked(wrap(query));
                query.Page = 2;

                Assert.Equal(first + 1, Unmarked(wrap(query)));
                Assert.Equal(first, Unmarked(wrap(new DerivedQuery { Page = 1 })));
            });
    }

    [Fact]
    public void Without_the_mark_a_class_still_counts_by_reference()
    {
        OfFilter(new());

        Assert.Equal([2, 3], [Unmarked(new Filter()), Unmarked(new Filter())]);
    }

    [Fact]
    public void Marked_members_and_resources_do_not_count_by_value()
    {
        using MemoryStream stream = new(), other = new();
        var owner = new Sort();
        var first = Unmarked(new Query { Owner = owner, Log = stream, Trace = "a" });
        owner.IsDescending = true;
        stream.WriteByte(1);

        Assert.Equal(first, Unmarked(new Query { Owner = owner, Log = stream, Trace = "b" }));
        Assert.Equal(first + 1, Unmarked(new Query { Owner = new() { IsDescending = true }, Log = stream }));
        Assert.Equal(first + 2, Unmarked(new Query { Owner = owner, Log = other }));
    }

    [Fact]
    public void Its_own_memoized_members_are_no_part_of_it()
    {
        var used = new Query { Page = 2 };

        Assert.Equal((1, 20, 1), (Unmarked(new Query { Page = 2 }), used.Offset, Unmarked(used)));
    }

    [Fact]
    public void The_mark_on_a_parameter_overrides_an_Equals() =>
        Assert.Equal([1, 2, 1], new Entity[] { new(1, "a"), new(1, "b"), new(1, "a") }.Select(OfAnything));

    [Fact]
    public void One_that_contains_itself_runs_uncached()
    {
        var filter = new Filter();
        filter.Parent = filter;

        Assert.Equal([1, 2], [OfFilter(filter), OfFilter(filter)]);
    }

    [Fact]
    public void Invalidate_finds_the_entry_by_value()
    {
        OfFilter(new() { Page = 3 });
        var equal = new Filter { Page = 3 };

        Assert.True(Memo.Invalidate(() => OfFilter(equal)));
    }

    [Fact]
    public void A_recursion_that_changes_it_keys_it_again()
    {
        Assert.Equal(3, Climb(new(), 3));
        Assert.Equal(2, Climb(new(), 2));
    }

    [Fact]
    public void A_lazy_result_reads_its_own_copy()
    {
        var (query, filter) = (new Query { Page = 1 }, new Filter { Page = 10 });
        var pages = Pages(query, filter);
        (query.Page, filter.Page, filter.Sort.IsDescending) = (2, 20, true);

        Assert.Equal([1, 10, 0], pages);
    }

    [Memoize]
    private static IEnumerable<int> Pages(Query query, [ValueKey] Filter filter)
    {
        yield return query.Page;
        yield return filter.Page;
        yield return filter.Sort.IsDescending ? 1 : 0;
    }

    [Memoize]
    private static int Climb([ValueKey] Filter filter, int n)
    {
        if (n == 0)
        {
            return filter.Page;
        }

        filter.Page++;
        return Climb(filter, n - 1);
    }

    [Memoize]
    private int OfFilter([ValueKey] Filter? filter) => ++_runs;

    [Memoize]
    private int OfAnything([ValueKey] object value) => ++_runs;

    [Memoize]
    private int Unmarked(object value) => ++_runs;

    private class Filter
    {
        public int Page { get; set; }

        public Filter? Parent { get; set; }

        public Sort Sort { get; } = new();

        public List<string> Tags { get; } = ["a"];

        public ImmutableList<Sort> Many { get; } = [.. Enumerable.Range(0, 40).Select(_ => new Sort())];

        public Window Window { get; } = new(new());
    }

    private sealed class Special : Filter;

    private sealed class Sort
    {
        public StringBuilder Column { get; } = new("name");

        public bool IsDescending { get; set; }
    }

    private sealed record Window(Sort Sort);

    private sealed record Envelope(Query Query);

    [ValueKey]
    private class Query
    {
        public int Page { get; set; }

        [NotKey]
        public string? Trace { get; init; }

        [WeakKey]
        public Sort? Owner { get; init; }

        public Stream? Log { get; init; }

        [Memoize]
        public int Offset => Page * 10;
    }

    private sealed class DerivedQuery : Query;
}
