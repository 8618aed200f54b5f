using System.Collections;
using Tests.Concurrency;
using Tests.Keys;

namespace Tests.Sequences;

public sealed class SequenceShapeTests
{
    private readonly Shapes _shapes = new();

    [Fact]
    public void A_collection_or_null_is_returned_as_it_is()
    {
        IEnumerable<char>?[] results = [new[] { 'a' }, new List<char>(), new HashSet<char>(), "text", null];

        Assert.All(results, result => Assert.Same(result, new Shapes().Typed(result)));
        Assert.All(results, result => Assert.Same(result, new Shapes().Untyped(result)));
    }

    [Fact]
    public void A_query_is_evaluated_once_even_if_it_claims_to_be_a_collection()
    {
        List<int> items = [1, 2, 3];
        var lazy = new Shapes().Typed(items.Skip(1))!;
        Assert.Equal([2, 3], lazy.ToList());
        items.Clear();

        Assert.Equal([2, 3], lazy.ToList());
    }

    [Fact]
    public void An_untyped_sequence_is_replayed()
    {
        var runs = 0;
        var query = Enumerable.Range(0, 3).Select(_ => ++runs);

        Assert.Equal([1, 2, 3], _shapes.Untyped(query)!.Cast<int>());
        Assert.Equal([1, 2, 3], _shapes.Untyped(query)!.Cast<int>());
    }

    [Fact]
    public void A_sequence_is_replayed_beside_an_out_value()
    {
        var runs = 0;
        var query = Enumerable.Range(0, 2).Select(_ => ++runs);

        Assert.Equal([1, 2], _shapes.Counted(query, out _));
        Assert.Equal([1, 2], _shapes.Counted(query, out var count));
        Assert.Equal(2, count);
    }

    [Fact]
    public void The_trace_of_a_failure_has_no_frame_of_the_library()
    {
        var source = Scripted.Of(_ => throw new FormatException());

        var trace = Assert.Throws<FormatException>(() => source.Items().Sum()).StackTrace;

        Assert.Contains(nameof(Scripted.Items), trace);
        Assert.DoesNotContain("at Memoize.", trace);
    }

    [Fact]
    public void Enumerators_keep_their_own_positions()
    {
        var source = Scripted.Of(index => index);

        var pairs = source.Items().Zip(source.Items().Skip(1)).Take(3);

        Assert.Equal([(0, 1), (1, 2), (2, 3)], pairs.ToList());
        Assert.Equal(4, source.Steps);
    }

    [Fact]
    public void A_sequence_can_be_defined_by_itself() =>
        Assert.Equal(7919, _shapes.Primes.ElementAt(999));

    [Fact]
    public void Where_caching_is_disabled_each_enumeration_runs_the_source()
    {
        using var disabled = Memo.Disable();
        var source = Scripted.UpTo(2);
        var sequence = source.Items();

        Assert.Equal(2, sequence.Sum() + sequence.Sum());
        Assert.Equal(2, source.Starts);
    }

    [Fact]
    public void A_sequence_is_dropped_with_a_tag_of_one_that_it_enumerated()
    {
        var version = 1;
        var inner = Scripted.Of(_ =>
        {
            Memo.DependOnTag("inner");
            return version;
        });
        Assert.Equal(1, inner.Items().First());
        var outer = Scripted.Of(_ => inner.Items().First());
        Assert.Equal(1, outer.Items().First());

        version = 2;
        Memo.InvalidateTag("inner");

        Assert.Equal(2, outer.Items().First());
    }

    [Fact]
    public void A_partly_enumerated_sequence_is_collected_with_its_instance()
    {
        var instance = Garbage.Track(() =>
        {
            var source = Scripted.UpTo(5);
            Assert.Equal(0, source.Items().First());
            return source;
        });

        Threads.WaitUntil(() => Garbage.IsCollected(instance));
    }

    private sealed class Shapes
    {
        [Memoize]
        public IEnumerable<int> Primes
        {
            get
            {
                yield return 2;
                for (var odd = 3; ; odd += 2)
                {
                    if (Primes.First(prime => prime * prime > odd || odd % prime == 0) is var p && p * p > odd)
                    {
                        yield return odd;
                    }
                }
            }
        }

        [Memoize]
        public IEnumerable<T>? Typed<T>([NotKey] IEnumerable<T>? result) => result;

        [Memoize]
        public IEnumerable? Untyped([NotKey] IEnumerable? result) => result;

        [Memoize]
        public IEnumerable<int> Counted([NotKey] IEnumerable<int> result, out int count)
        {
            count = 2;
            return result;
        }
    }
}
