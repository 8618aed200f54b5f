using CsCheck;
using Memoize.CompilerServices;

namespace Tests.Keys;

public class KeyTableProperties
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Two_arguments_match_exactly_when_the_table_says_so(int depth) => ForPairs(
        Argument.Batch(depth),
        (a, b) => a.Text == b.Text,
        (a, b) => Key.Hits(new AnyKey<object?>(a.Build()), new AnyKey<object?>(b.Build())));

    [Fact]
    public void The_boxed_rules_agree_wherever_they_can_see_the_whole_argument() => ForPairs(
        Argument.Batch(2).Select(batch => batch.Where(a => !a.Text.Contains("struct")).ToArray()),
        (a, b) => a.Text == b.Text,
        (a, b) => Key.HitsBoxed(a.Build(), b.Build()));

    [Fact]
    public void Typed_members_match_exactly_when_each_of_them_does()
    {
        var number = Gen.OneOf<double?>(null, 0.0, -0.0, double.NaN);
        var text = Gen.OneOf<string?>(null, "", "a");
        ForPairs(
            Gen.Select(number, text.Array[0, 1], Gen.Byte[0, 1]).Array[12],
            (a, b) => BitsOf(a.Item1) == BitsOf(b.Item1) && a.Item2.SequenceEqual(b.Item2) && a.Item3 == b.Item3,
            (a, b) => Key.Finds(Pack(a), Key.Kept(Pack(b))));

        static long? BitsOf(double? value) => value is { } some ? BitConverter.DoubleToInt64Bits(some) : null;

        static Plain<(double?, List<string?>)> Pack((double? Number, string?[] Texts, byte Tag) parts) =>
            new(parts.Tag, (parts.Number, [.. parts.Texts]));
    }

    [Fact]
    public void Jagged_spans_match_only_when_cut_in_the_same_places() => ForPairs(
        Gen.Int[0, 1].Array[0, 2].Array[0, 2].Array[12],
        (a, b) => a.Length == b.Length && a.Zip(b).All(pair => pair.First.SequenceEqual(pair.Second)),
        (a, b) => Key.Hits(SpanKey.Of<int[]>(a.AsSpan()), SpanKey.Of<int[]>(b.AsSpan())));

    // CsCheck's own seed fixes only the first case, so every case is drawn from one seeded stream here.
    private static void ForPairs<T>(Gen<T[]> batches, Func<T, T, bool> expected, Func<T, T, bool> actual)
    {
        var random = new PCG(1, 20_240_229);
        int hits = 0, misses = 0;
        for (var round = 0; round < 150; round++)
        {
            var batch = batches.Generate(random, null, out _);
            foreach (var (i, j) in from i in Enumerable.Range(0, batch.Length)
                                   from j in Enumerable.Range(i, batch.Length - i)
                                   select (i, j))
            {
                var same = expected(batch[i], batch[j]);
                if (same != actual(batch[i], batch[j]))
                {
                    Assert.Fail($"{Check.Print(batch[i])} and {Check.Print(batch[j])} should match: {same}.");
                }

                hits += same && i != j ? 1 : 0;
                misses += same ? 0 : 1;
            }
        }

        Assert.True(hits > 100 && misses > 100, $"The generator is lopsided: {hits} hits and {misses} misses.");
    }
}
