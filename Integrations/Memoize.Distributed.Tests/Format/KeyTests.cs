using System.Collections.Immutable;
using System.Globalization;
using System.Net;
using Memoize.Distributed.Keys;

namespace Memoize.Distributed.Tests.Format;

public sealed class KeyTests
{
    private static readonly MemberNames s_member = new("M", [], "", typeof(int));

    [Fact]
    public void Arguments_that_can_be_told_apart_have_different_names_and_equal_ones_the_same()
    {
        var names = Arguments().Select(Name).ToList();

        Assert.Equal(names.Count, names.Distinct().Count());
        Assert.Equal(names, Arguments().Select(Name));
    }

    [Fact]
    public void What_a_records_Equals_calls_the_same_has_one_name()
    {
        var noon = new DateTimeOffset(2020, 1, 1, 12, 0, 0, TimeSpan.Zero);

        Assert.Equal(
            Name([new Box<(decimal, double, DateTimeOffset)>((1.0m, 0.0, noon))]),
            Name([new Box<(decimal, double, DateTimeOffset)>((1.000m, -0.0, noon.ToOffset(TimeSpan.FromHours(1))))]));
    }

    [Fact]
    public void A_token_is_no_part_of_a_name() =>
        Assert.Equal(Name([(1, CancellationToken.None)]), Name([(1, new CancellationToken(true))]));

    [Fact]
    public void Only_a_written_Equals_makes_a_name_uncertain()
    {
        s_member.Call([new Box<int>(1), (1, "a"), new { A = 1 }, new Pair(1, 2)], out var isPlainCanonical);
        s_member.Call([new Box<Money>(new(1))], out var isWrittenCanonical);

        Assert.Equal((true, false), (isPlainCanonical, isWrittenCanonical));
    }

    [Fact]
    public void What_means_nothing_elsewhere_is_refused()
    {
        var loop = new List<object>();
        loop.Add(loop);
        object[] refused =
        [
            new object(), new Box<KeyTests>(this), loop, () => 1, new Box<IEnumerable<int>>(Enumerable.Range(0, 3)),
            new HashSet<object>(ReferenceEqualityComparer.Instance), new Dictionary<int, int>().Keys,
        ];

        Assert.All(refused, argument => Assert.Throws<NotShareableException>(() => Name([argument])));
    }

    [Fact]
    public void An_entrys_name_follows_the_code_and_a_calls_name_does_not()
    {
        MemberNames edited = new("M", [], "edited", typeof(int)), reshaped = new("M", [], "", typeof(long));
        var call = Name([1]);

        Assert.Equal(call, edited.Call([1], out _));
        Assert.Equal(3, new[] { s_member, edited, reshaped }.Select(member => member.Entry(call)).Distinct().Count());
    }

    private static string Name(object?[] arguments) => s_member.Call(arguments, out _);

    private static object?[][] Arguments() =>
    [
        [], [null], [null, null], [""], ["a:b", "c"], ["a", "b:c"], ["ab"], ["\ud800"], ["\ud801"], ["\u6261"],
        [1], [1L], [1u], [1.0], [1f], [1.0m], [1.00m], [0.0], [-0.0], [double.NaN], ['1'], [true], [(nint)1],
        [DayOfWeek.Monday], [DateTimeKind.Utc], [typeof(int)], [typeof(List<int>)], [typeof(List<long>)],
        [new DateTime(1, DateTimeKind.Utc)], [new DateTime(1, DateTimeKind.Local)], [new TimeSpan(1)],
        [new DateTimeOffset(1L << 50, TimeSpan.Zero)], [new DateTimeOffset(1L << 50, TimeSpan.FromHours(1))],
        [new Uri("a#1", UriKind.Relative)], [new Uri("a#2", UriKind.Relative)], [IPAddress.Loopback],
        [new CultureInfo("de-DE")], [new CultureInfo("de-AT")], [CultureInfo.InvariantCulture],
        [(1, 2)], [(2, 1)], [1, 2], [Tuple.Create(1, 2)], [new Pair(1, 2)], [new Pair(1, 3)], [(0.0, 1)], [(-0.0, 1)],
        [Enumerable.Range(1, 2).ToArray()], [new List<int> { 1, 2 }], [new List<int> { 2, 1 }], [new int[1, 2]],
        [new int[2, 1]], [ImmutableArray.Create(1, 2)], [new Memory<int>([1, 2])], [new List<int>(), 1],
        [new List<List<int>> { new() { 1 }, new() }], [new List<List<int>> { new(), new() { 1 } }],
        [new HashSet<string> { "a" }], [new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a" }],
        [new Dictionary<int, int> { [1] = 2 }], [new Dictionary<int, int> { [1] = 3 }],
        [new Box<object>(1)], [new Box<object>(1L)], [new Box<int>(1)], [new Money(1)], [new Money(2)],
    ];

    private readonly struct Pair(int left, int right)
    {
        public int Sum => left + right;
    }

    private sealed record Box<T>(T Content);

    private sealed class Money(int cents)
    {
        public override bool Equals(object? obj) => obj is Money other && other.GetHashCode() == cents;

        public override int GetHashCode() => cents;
    }
}
