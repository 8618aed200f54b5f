namespace Compatibility.Behaviour;

public sealed class KeyTests
{
    [FactOn(Builds.Weavers)]
    public void Numbers_and_strings_count_by_value() => Expect.Entries(
        Keys.None,
        () => Keys.Int(1),
        () => Keys.Int(-1),
        () => Keys.Nullable(0),
        () => Keys.Nullable(null),
        () => Keys.Text(new string('a', 2)),
        () => Keys.Text("AA"),
        () => Keys.Text(""),
        () => Keys.Text(null));

    [FactOn(Builds.Weavers)]
    public void Every_bit_of_every_argument_counts() => Expect.Entries(
        () => Keys.Bits(0.0, 1.0m, default, default, default, 'a', false),
        () => Keys.Bits(-0.0, 1.0m, default, default, default, 'a', false),
        () => Keys.Bits(double.NaN, 1.0m, default, default, default, 'a', false),
        () => Keys.Bits(0.0, 1.00m, default, default, default, 'a', false),
        () => Keys.Bits(0.0, 1.0m, new(0, DateTimeKind.Utc), default, default, 'a', false),
        () => Keys.Bits(0.0, 1.0m, default, Guid.AllBitsSet, default, 'a', false),
        () => Keys.Bits(0.0, 1.0m, default, default, DayOfWeek.Friday, 'a', false),
        () => Keys.Bits(0.0, 1.0m, default, default, default, 'b', false),
        () => Keys.Bits(0.0, 1.0m, default, default, default, 'a', true));

    [FactOn(Builds.Weavers)]
    public void Tuples_structs_and_records_count_by_their_members() => Expect.Entries(
        () => Keys.Tuple((1, "a")),
        () => Keys.Tuple((1, "b")),
        () => Keys.LongTuple((1, 2, 3, 4, 5, 6, 7, 8)),
        () => Keys.LongTuple((1, 2, 3, 4, 5, 6, 7, 9)),
        () => Keys.Struct(new(1, new string('a', 2))),
        () => Keys.Struct(new(1, "b")),
        () => Keys.Record(new("Ada", 36)),
        () => Keys.Record(new("Ada", 37)),
        () => Keys.RecordStruct(new(1, 2)),
        () => Keys.RecordStruct(new(2, 1)));

    [FactOn(Builds.Weavers)]
    public void An_object_counts_by_its_run_time_type() => Expect.Entries(
        () => Keys.Any(1),
        () => Keys.Any(1L),
        () => Keys.Any(null),
        () => Keys.Any(Enumerable.Repeat(1, 1).ToArray()),
        () => Keys.Any(new List<int> { 1 }));

    [FactOn(Builds.Weavers)]
    public void Collections_and_spans_count_by_content() => Expect.Entries(
        () => Keys.Numbers([1, 2]),
        () => Keys.Numbers([2, 1]),
        () => Keys.Numbers([]),
        () => Keys.Numbers(null),
        () => Keys.Words("a", "b"),
        () => Keys.Words("ab"),
        () => Keys.List([1]),
        () => Keys.List([2]),
        () => Keys.Dictionary(new() { ["a"] = 1 }),
        () => Keys.Dictionary(new() { ["a"] = 2 }),
        () => Keys.Dictionary(new(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }),
        () => Keys.ReadOnlySpan("abc".AsSpan(1)),
        () => Keys.ReadOnlySpan("abc"),
        () => Keys.Span([1]),
        () => Keys.Span([2]));

    [FactOn(Builds.Weavers)]
    public void A_stored_key_does_not_change_with_the_argument()
    {
        int[] array = [1];
        List<int> list = [1];
        var first = (Keys.Numbers(array), Keys.Span(array), Keys.List(list));

        array[0] = list[0] = 2;

        Expect.Entries(() => Keys.Numbers(array), () => Keys.Span(array), () => Keys.List(list));
        Expect.Runs(0, first, () => (Keys.Numbers([1]), Keys.Span([1]), Keys.List([1])));
    }

    [FactOn(Builds.Weavers)]
    public void A_lazy_sequence_is_no_key()
    {
        var lazy = Enumerable.Range(0, 3).Where(item => item > 0);

        Assert.NotEqual(Keys.Sequence(lazy), Keys.Sequence(lazy));
        Expect.Entries(() => Keys.Sequence(lazy.ToArray()));
    }
}
