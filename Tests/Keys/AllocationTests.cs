using System.Collections.Immutable;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Tests.Keys;

public class AllocationTests
{
    private static readonly int[] Numbers = [1, 2, 3];
    private static readonly string[] Words = ["one", "two"];

    [Fact]
    public void Span_hits_allocate_nothing()
    {
        HitIsFree(() => SpanKey.Of("some text".AsSpan()));
        HitIsFree(() => SpanKey.Of(Words.AsSpan()));
    }

    [Fact]
    public void Array_hits_allocate_nothing()
    {
        IsFree(Numbers);
        IsFree(Words);
        IsFree(new int[100_000]);
        IsFree(Enumerable.Repeat("word", 5000).ToArray());
        IsFree(new double[2, 2]);
        IsFree(new[] { Numbers, Numbers });
        IsFree(new Colliding[3]);
        IsFree(new object?[] { 1, "a", null, new Entity(1), new Colliding(1), (1, 2.0), new() });
        IsFree(Numbers.AsMemory());
        IsFree(Words.ToImmutableArray());
    }

    [Fact]
    public void List_set_and_dictionary_hits_allocate_nothing()
    {
        IsFree(Numbers.ToList());
        IsFree<IEnumerable<string>>(Words.ToList());
        IsFree<IReadOnlyList<int>>([1, 2]);
        IsFree(Words.ToList().AsReadOnly());
        IsFree(Words.ToHashSet(StringComparer.OrdinalIgnoreCase));
        IsFree(Words.ToDictionary(word => word, _ => Numbers));
        IsFree(Numbers.ToDictionary(number => new Colliding(number)).Keys);
        IsFree(new Queue<int>(Numbers));
        IsFree(new Page(1, 2));
    }

    [Fact]
    public void Tuple_and_leaf_hits_allocate_nothing()
    {
        IsFree((1, "a", Numbers));
        IsFree(Tuple.Create(1, 2.0));
        IsFree(new Plain<decimal?>(1, 2m));
        IsFree(DateTimeOffset.UnixEpoch);
        IsFree(new Uri("https://example.com/"));
        IsFree(7);
        IsFree<int?>(7);
        IsFree(new Colliding(1));
        IsFree(new Entity(1));
    }

    [Fact]
    public void Arrays_of_primitives_and_strings_allocate_nothing_under_the_boxed_rules()
    {
        var rule = Key.Boxed.ForVariable<Array>();
        Assert.Equal(0, Garbage.AllocatedBy(() => Key.Write(rule, Numbers).Release()));
        Assert.Equal(0, Garbage.AllocatedBy(() => Key.Write(rule, Words).Release()));
    }

    internal static void HitIsFree<TKey>(Func<TKey> build)
        where TKey : struct, IMemoKey<TKey>
    {
        var kept = build().Keep();
        var hash = kept.Hash(KeyHash.Seed);
        var hit = true;
        var bytes = Garbage.AllocatedBy(() =>
        {
            var probe = build();
            hit &= probe.Hash(KeyHash.Seed) == hash && probe.Matches(kept);
            probe.Release();
        });

        Assert.True(hit);
        Assert.Equal(0, bytes);
    }

    private static void IsFree<T>(T value) => HitIsFree(() => new AnyKey<T>(value));
}
