using System.Collections;
using Memoize.CompilerServices;

namespace Tests.Keys;

public class NotAKeyTests
{
    [Fact]
    public void A_lazy_sequence_is_refused_without_being_enumerated()
    {
        var steps = 0;
        int[] items = [1, 2];

        Key.Refused(Counted());
        Key.Refused(Counted().GetEnumerator());
        Key.Refused(items.Select(_ => steps++));
        Key.Refused(items.GroupBy(_ => steps++));
        Key.Refused(items.OrderBy(_ => steps++));
        Key.Refused(Enumerable.Range(0, int.MaxValue));
        Key.Refused(items.Skip(1));
        Key.Refused(items.AsQueryable());
        Key.Refused(Counted().ToAsyncEnumerable());
        Key.Refused((1, new List<IEnumerable<int>> { items, Counted() }));

        Assert.Equal(0, steps);

        IEnumerable<int> Counted()
        {
            yield return steps++;
        }
    }

    [Fact]
    public void One_refused_part_refuses_the_whole_key()
    {
        var lazy = new AnyKey<IEnumerable<int>>(Enumerable.Range(0, 2));
        Assert.False(new KeyPair<StringKey, AnyKey<IEnumerable<int>>>(new("a"), lazy).IsUsable);
        Assert.False(new KeyPair<AnyKey<IEnumerable<int>>, StringKey>(lazy, new("a")).IsUsable);
        Assert.False(lazy.Matches(lazy));
    }

    [Fact]
    public void Collections_nest_64_deep_and_no_deeper()
    {
        Nests(inner => new[] { inner });
        Nests(inner => new List<(int, object)> { (1, inner) });
        Nests(inner => new Dictionary<int, object> { [1] = inner });

        static void Nests(Func<object, object> wrap)
        {
            Assert.True(Key.Finds(Nest(64, wrap), Key.Kept(Nest(64, wrap))));
            Key.Refused(Nest(65, wrap));
        }
    }

    [Fact]
    public void A_long_chain_of_tuples_is_refused_before_it_exhausts_the_stack()
    {
        Key.Refused(Nest(100_000, Tuple.Create));
        Key.Refused(Nest(100_000, inner => (1, inner)));
    }

    [Fact]
    public void A_collection_that_contains_itself_is_refused_at_once()
    {
        var visits = 0;
        ArrayList loop = [new Hook(() => visits++)];
        loop.Add(loop);
        loop.Add(loop);

        Assert.False(new AnyKey<ArrayList>(loop).IsUsable);
        Assert.Equal(1, visits);
    }

    [Fact]
    public void One_collection_may_appear_twice()
    {
        int[] shared = [1];
        Key.Same<int[][]>([shared, shared], [[1], [1]]);
    }

    [Fact]
    public void An_argument_that_would_unfold_without_end_is_refused()
    {
        var doubling = Nest(60, inner => new[] { inner, inner });
        Assert.False(new AnyKey<object>(doubling).IsUsable);
    }

    [Fact]
    public void With_little_stack_left_a_deep_argument_is_refused()
    {
        var deep = Nest(60, inner => new[] { inner });
        var isUsable = true;
        var thread = new Thread(() => isUsable = AtTheLimit(deep), 512 * 1024);
        thread.Start();
        thread.Join();
        Assert.False(isUsable);

        static bool AtTheLimit(object value)
        {
            Span<byte> frame = stackalloc byte[1024];
            return System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack()
                ? AtTheLimit(value) && frame[0] == 0
                : new AnyKey<object>(value).IsUsable;
        }
    }

    private static object Nest(int depth, Func<object, object> wrap) =>
        Enumerable.Range(0, depth).Aggregate((object)0, (inner, _) => wrap(inner));
}
