using System.Runtime.InteropServices;
using Memoize.CompilerServices;

namespace Tests.Keys;

public class ValueKeyTests
{
    private static readonly DateTime Noon = new(2024, 2, 29, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Numbers_are_compared_by_all_their_bits()
    {
        ByBits((byte)1, (byte)129);
        ByBits('a', '\u0161');
        ByBits(1, 1 | int.MinValue);
        ByBits(1L, 1L | long.MinValue);
        ByBits(0.0, -0.0);
        ByBits(0f, -0f);
        ByBits(Half.Zero, Half.NegativeZero);
        ByBits(double.NaN, 1.0);
        ByBits(1.0m, 1.00m);
        ByBits(DayOfWeek.Monday, DayOfWeek.Friday);
        ByBits(Guid.Empty, new Guid(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1));
        ByBits(Int128.One, Int128.One << 64);
    }

    [Fact]
    public void Times_keep_their_kind_and_offset()
    {
        ByBits(Noon, DateTime.SpecifyKind(Noon, DateTimeKind.Unspecified));
        var moment = new DateTimeOffset(Noon);
        Key.Same(moment, new DateTimeOffset(Noon));
        Key.Different(moment, moment.ToOffset(TimeSpan.FromHours(1)));
        Key.Different(moment, new DateTimeOffset(Noon.Ticks, TimeSpan.FromHours(1)));
    }

    [Theory]
    [InlineData("https://example.com/a#one", "https://example.com/a#two")]
    [InlineData("https://ann@example.com/", "https://bob@example.com/")]
    [InlineData("https://example.com/", "https://EXAMPLE.com/")]
    public void A_uri_is_its_whole_original_text(string first, string second)
    {
        Key.Same(new Uri(first), new Uri(first));
        Key.Different(new Uri(first), new Uri(second));
        Key.Same(new Link(first, 1), new Link(first, 1));
        Key.Different(new Link(first, 1), new Link(second, 1));
        Key.Different(new Link(first, 1), new Link(first, 2));
    }

    [Fact]
    public void The_run_time_type_counts()
    {
        object?[] ones = [1, 1L, 1u, 1.0, 1f, 1m, '\u0001', true, "1", DayOfWeek.Monday, null];
        foreach (var (i, one) in ones.Index())
        {
            Assert.All(ones.Skip(i + 1), other => Key.Different(one, other));
        }
    }

    [Fact]
    public void Null_is_neither_empty_nor_zero()
    {
        Key.Same<string?>(null, null);
        Key.Different(null, "");
        Key.Different<int?>(null, 0);
        Key.Different<int[]?>(null, []);
        Assert.False(Key.Hits(new StringKey(null), new StringKey("")));
    }

    [Fact]
    public void A_missing_nullable_never_reaches_its_hash_code()
    {
        Key.Same<Name?>(null, null);
        Key.Same<Name?>(new Name("a"), new Name("a"));
        Key.Different<Name?>(null, new Name("a"));
    }

    [Fact]
    public void Strings_are_not_joined()
    {
        Key.Different(("a:b", "c"), ("a", "b:c"));
        Key.Different<string[]>(["ab", ""], ["a", "b"]);
        Assert.False(Key.Hits(Pair("a:b", "c"), Pair("a", "b:c")));
        Assert.False(Key.Hits(Pair("a", "b"), Pair("a", "c")));
        Assert.True(Key.Hits(Pair("a", "bb"), Pair("a", new string('b', 2))));

        static KeyPair<StringKey, StringKey> Pair(string first, string second) => new(new(first), new(second));
    }

    [Fact]
    public void Tuples_and_plain_structs_follow_the_rules_member_by_member()
    {
        ByMember(x => (1, x));
        ByMember(x => (1, 2, 3, 4, 5, 6, 7, 8, x));
        ByMember(x => Tuple.Create("a", x));
        ByMember(x => KeyValuePair.Create("a", x));
        ByMember(x => (double?)x);
        ByMember(x => new Plain<double>(1, x));
        ByMember(x => new Plain<double[]>(1, [x]));
        ByMember(Three<double>.EndingIn);
        ByMember(x => Three<double[]>.EndingIn([x]));
        ByMember(x => new Buffer(x));

        static void ByMember<T>(Func<double, T> wrap)
        {
            Key.Same(wrap(double.NaN), wrap(double.NaN));
            Key.Different(wrap(0.0), wrap(-0.0));
        }
    }

    [Fact]
    public void Padding_does_not_count()
    {
        Plain<long> clean = default, dirty = default;
        MemoryMarshal.AsBytes(new Span<Plain<long>>(ref dirty))[1] = 0xFF;
        Key.Same(clean, dirty);
    }

    [Fact]
    public void Pointers_are_compared_by_address()
    {
        Key.Same(new Handle(8, 16), new Handle(8, 16));
        Key.Different(new Handle(8, 16), new Handle(24, 16));
        Key.Different(new Handle(8, 16), new Handle(8, 24));
    }

    [Fact]
    public void A_token_is_ignored_wherever_it_is()
    {
        var cancelled = new CancellationToken(true);
        Key.Same(cancelled, default);
        Key.Same((1, cancelled), (1, default));
        Key.Same(new Plain<CancellationToken>(1, cancelled), new Plain<CancellationToken>(1, default));
        Key.Different((1, cancelled), (2, cancelled));
    }

    private static void ByBits<T>(T first, T second)
        where T : struct
    {
        Assert.True(Key.Hits(new BitsKey<T>(first), new BitsKey<T>(first)));
        Assert.False(Key.Hits(new BitsKey<T>(first), new BitsKey<T>(second)));
        Assert.NotEqual(new BitsKey<T>(first).Hash(0), new BitsKey<T>(second).Hash(0));
        Key.Same(first, first);
        Key.Different(first, second);
    }

    private readonly record struct Name(string Text)
    {
        public override int GetHashCode() => Text.Length;
    }

    private unsafe struct Buffer
    {
        public fixed double Items[4];

        public Buffer(double last) => Items[3] = last;
    }

    private readonly unsafe struct Handle(nint data, nint code)
    {
        public int* Data { get; } = (int*)data;

        public delegate*<void> Code { get; } = (delegate*<void>)code;

        public string Label { get; } = "handle";
    }

    private sealed class Link(string text, int rank) : Uri(text)
    {
        public int Rank { get; } = rank;
    }
}
