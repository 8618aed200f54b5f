using System.Reflection;
using System.Runtime.CompilerServices;
using AssemblyToProcess;
using Memoize.CompilerServices;

namespace Tests.Keys;

/// <summary>Records through woven methods. Each returns the number of the run that made its result.</summary>
public class RecordKeyTests
{
    private int _runs;

    [Fact]
    public void A_record_struct_or_a_plain_struct_has_the_key_of_its_members()
    {
        Assert.Equal(typeof(KeyPair<BitsKey<int>, BitsKey<int>>), KeyTypeOf(nameof(OfPoint)));
        Assert.Equal(KeyTypeOf(nameof(OfPoint)), KeyTypeOf(nameof(OfSize)));
        Assert.Equal(KeyTypeOf(nameof(OfPoint)), KeyTypeOf(nameof(Selected)).GenericTypeArguments[1]);
        Assert.Equal(KeyTypeOf(nameof(OfPoint)), KeyTypeOf(nameof(Spot.Distance), typeof(Spot)));
    }

    [Fact]
    public void The_key_of_a_sealed_record_of_numbers_holds_no_reference_and_ends_in_a_number()
    {
        Assert.Equal(
            typeof(KeyPair<BitsKey<bool>, KeyPair<BitsKey<int>, BitsKey<int>>>), KeyTypeOf(nameof(OfSealed)));
        Assert.Equal([1, 2, 1, 2], [OfSealed(null), OfSealed(new(0, 0)), OfSealed(null), OfSealed(new(0, 0))]);
    }

    [Fact]
    public void Null_and_derived_records_have_their_own_entries()
    {
        Shape?[] shapes = [null, new(0), new Square(0, 0), new Square(0, 1), new Lenient(0), new MoreLenient(0)];

        Assert.Equal([1, 2, 3, 4, 5, 6], shapes.Select(OfShape));
        Assert.Equal([1, 2, 3, 4, 5, 6], shapes.Select(shape => OfShape(shape is null ? null : shape with { })));
        Assert.Equal(typeof(KeyPair<EnabledKey, KeyPair<ObjectKey, BitsKey<int>>>), KeyTypeOf(nameof(OfShape)));
    }

    [Fact]
    public void Only_a_derived_record_is_compared_outside_the_lock()
    {
        Assert.False(default(ObjectKey).MatchesOutsideLock);
        Assert.False(new EqualsKey<double>(1).MatchesOutsideLock);
        Assert.True(ObjectKey.OfVariable(new Square(0, 0)).MatchesOutsideLock);
        Assert.True(new EqualsKey<Colliding>(default).MatchesOutsideLock);
    }

    [Fact]
    public void Members_but_collections_compare_as_the_records_equals_does()
    {
        var first = new Loose(0.0, 1.0m, new DateTime(1, DateTimeKind.Utc), (0f, "a"), [1]);
        var equal = new Loose(-0.0, 1.00m, new DateTime(1, DateTimeKind.Local), (-0f, "a"), [1]);

        Assert.Equal([1, 1, 2], [OfLoose(first), OfLoose(equal), OfLoose(first with { Items = [2] })]);
    }

    [Fact]
    public void A_record_that_is_changed_is_a_new_key_and_its_old_value_still_hits()
    {
        var counter = new Counter { Count = 1 };
        OfCounter(counter);
        counter.Count = 2;

        Assert.Equal([2, 1], [OfCounter(counter), OfCounter(new() { Count = 1 })]);
    }

    [Fact]
    public async Task A_result_is_not_stored_if_its_record_changed_before_the_task_completed()
    {
        var (counter, gate) = (new Counter { Count = 1 }, new TaskCompletionSource());
        var pending = CountLater(counter, gate.Task);
        counter.Count = 2;
        gate.SetResult();

        Assert.Equal((2, 1), (await pending, await CountLater(new() { Count = 1 }, gate.Task)));
    }

    [Fact]
    public void The_members_of_a_missing_record_are_never_asked() =>
        Assert.Equal([1, 1], [OfMissing(null, null), OfMissing(null, null)]);

    [Fact]
    public void Hits_allocate_nothing()
    {
        var (exact, derived, loose) = (new Shape(1), new Square(1, 1), new Loose(1, 1, default, (1, "a"), []));

        Assert.Equal(0, Garbage.AllocatedBy(() =>
            _ = OfShape(exact) + OfShape(derived) + OfShape(null) + OfLoose(loose) + OfPoint(new(1, 2))));
    }

    [Fact]
    public void Invalidate_and_a_setter_find_the_entry_of_an_equal_record()
    {
        OfShape(new(1));
        Assert.True(Memo.Invalidate(() => OfShape(new(1))));

        var (warehouse, crate) = (new Warehouse(), new Crate(1, new Uri("https://example.com/")));
        Assert.Equal(0, warehouse[crate, null]);
        warehouse[crate with { }, null] = 5;
        Assert.Equal(5, warehouse[crate, null]);
    }

    [Fact]
    public void Generic_nullable_and_tupled_records_hit() => Assert.Equal(3, Runs.During(() =>
    {
        for (var round = 0; round < 2; round++)
        {
            Warehouse.Describe<string>(1, null, null);
            Warehouse.Describe(1, new Parcel<string>("a", new(1, "kg"), new(1, 2)), null);
            Warehouse.Describe(1, new Parcel<int>(1, null, null), (new(1, 2), new(1, null)));
        }
    }));

    private static Type KeyTypeOf(string method, Type? owner = null) => (owner ?? typeof(RecordKeyTests))
        .GetNestedTypes(BindingFlags.NonPublic)
        .Single(type => type.Name.StartsWith($"<{method}>", StringComparison.Ordinal)
            && type.BaseType!.GenericTypeArguments.Length == 2)
        .BaseType!.GenericTypeArguments[0];

    private static Point PointOf(int x, int y) => new(x, y);

    [Memoize]
    private static async Task<int> CountLater(Counter counter, [NotKey] Task gate)
    {
        await gate;
        return counter.Count;
    }

    [Memoize]
    private int OfPoint(Point point) => ++_runs;

    [Memoize]
    private int OfSize(Size size) => ++_runs;

    [Memoize(Key = nameof(PointOf))]
    private int Selected(int x, int y) => ++_runs;

    [Memoize]
    private int OfSealed(Range? range) => ++_runs;

    [Memoize]
    private int OfShape(Shape? shape) => ++_runs;

    [Memoize]
    private int OfLoose(Loose loose) => ++_runs;

    [Memoize]
    private int OfCounter(Counter counter) => ++_runs;

    [Memoize]
    private int OfMissing(Holder? holder, (Touchy, Memory<int>)? pair) => ++_runs;

    private readonly record struct Point(int X, int Y);

    private readonly struct Size(int width, int height)
    {
        public readonly int Width = width;

        public int Height { get; } = height;
    }

    private readonly record struct Touchy(StrongBox<int> Box)
    {
        public bool Equals(Touchy other) => Box.Value == other.Box.Value;

        public override int GetHashCode() => Box.Value;
    }

    private sealed record Holder(Touchy Touchy);

    private sealed record Range(int From, int To);

    private sealed record Loose(double Real, decimal Money, DateTime Time, (float, string) Pair, List<int> Items);

    private sealed record Counter
    {
        public int Count { get; set; }
    }

    private record Shape(int Id);

    private sealed record Square(int Id, int Side) : Shape(Id);

    private record Lenient(int Id) : Shape(Id)
    {
        public virtual bool Equals(Lenient? other) => true;

        public override int GetHashCode() => 0;
    }

    private sealed record MoreLenient(int Id) : Lenient(Id);
}
