using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Net;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Memoize.Distributed.Values;

namespace Memoize.Distributed.Tests.Format;

public sealed class ValueTests
{
    [Fact]
    public void Simple_values_come_back_with_every_bit()
    {
        var moment = new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Local);
        var nan = BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0123);

        Assert.Equal(0x7FF8_0000_0000_0123, BitConverter.DoubleToInt64Bits(Copy(nan)));
        Assert.True(double.IsNegative(Copy(-0.0)));
        Assert.Equal(2, Copy(1.00m).Scale);
        Assert.Equal((moment, DateTimeKind.Local), (Copy(moment), Copy(moment).Kind));
        Assert.Equal(TimeSpan.FromHours(2), Copy(new DateTimeOffset(1L << 50, TimeSpan.FromHours(2))).Offset);
        Assert.Equal("a/B#c", Copy(new Uri("a/B#c", UriKind.Relative)).OriginalString);
        Survives("lone \ud800 é", "", null);
        Survives<int?>(0, null);
        Survives(('\udc00', DayOfWeek.Friday, (Colour)99, Guid.NewGuid(), BigInteger.Pow(-7, 71), Int128.MinValue));
        Survives((new Complex(1, 2), new Version(1, 2), IPAddress.Loopback, DateOnly.MaxValue, TimeSpan.MinValue));
    }

    [Fact]
    public void Tuples_private_setters_and_fields_come_back()
    {
        var account = Copy(new Savings("Ada", 5));

        Assert.Equal(("Ada", 5, 7, 0.5), (account.Owner, account.Balance, account.Reveal(), account.Rate));
        Survives((1, "two", (3L, 4f), 5, 6, 7, 8, 9));
        Survives(Tuple.Create(1, "a"));
        Survives(new { Name = "anonymous", Pair = KeyValuePair.Create(1, 2) });
    }

    [Fact]
    public void Collections_come_back_in_order()
    {
        int[] items = [3, 1, 2];
        var pairs = items.ToDictionary(n => n, n => $"{n}");

        Survives(items, [], null);
        Survives<List<string?[]>>([["a", null], []]);
        InOrder(new Stack<int>(items));
        InOrder(new Queue<int>(items));
        InOrder(new LinkedList<int>(items));
        InOrder(new HashSet<int>(items));
        InOrder(new SortedSet<int>(items));
        InOrder(new ReadOnlyCollection<int>(items));
        InOrder(items.ToImmutableArray());
        InOrder(items.ToImmutableList());
        InOrder(ImmutableStack.CreateRange(items));
        InOrder(ImmutableQueue.CreateRange(items));
        InOrder(items.ToImmutableSortedSet());
        InOrder(items.ToFrozenSet());
        InOrder(pairs);
        InOrder(pairs.AsReadOnly());
        InOrder(new SortedList<int, string>(pairs));
        InOrder(new SortedDictionary<int, string>(pairs));
        InOrder(new ConcurrentDictionary<int, string>(pairs));
        InOrder(pairs.ToImmutableDictionary());
        InOrder(pairs.ToFrozenDictionary());
        InOrder<IReadOnlyList<int>>([3, 1, 2]);
        InOrder<IEnumerable<int>>(items);
        InOrder<IReadOnlyDictionary<int, string>>(pairs);
        Assert.True(Copy(default(ImmutableArray<int>)).IsDefault);
        Assert.Equal([1, 2], Copy<ReadOnlyMemory<int>>(items.AsMemory(1)).ToArray());
    }

    [Fact]
    public void An_array_keeps_its_rank_and_bounds()
    {
        var grid = (string[,])Array.CreateInstance(typeof(string), [2, 3], [5, -1]);
        (grid[5, 1], grid[6, -1]) = ("a", "b");

        Assert.Equal(("a", "b", 6), (Copy(grid)[5, 1], Copy(grid)[6, -1], Copy(grid).Length));
        Assert.Equal(3, Copy(new[,] { { 1, 2 }, { 3, 4 } })[1, 0]);
    }

    [Fact]
    public void A_standard_comparer_comes_back()
    {
        var map = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 };

        Assert.Equal(1, Copy(map)["A"]);
        Assert.Equal(1, Copy<IReadOnlyDictionary<string, int>>(map.AsReadOnly())["A"]);
        Assert.Equal(["B", "a"], Copy(new SortedSet<string>(["a", "B"], StringComparer.Ordinal)));
    }

    [Fact]
    public void A_shared_part_stays_shared()
    {
        var tree = Enumerable.Range(0, 100)
            .Aggregate(new Node(), (below, _) => new Node { Left = below, Right = below });

        var copy = Copy(tree);

        Assert.NotNull(copy.Left);
        Assert.Same(copy.Left, copy.Right);
    }

    [Fact]
    public void A_results_own_caches_are_left_behind()
    {
        var account = new Savings("Ada", 5);
        _ = account.Summary;

        Assert.Equal("Ada", Copy(account).Summary);
    }

    [Fact]
    public void What_would_not_come_back_whole_is_refused_by_type_and_member()
    {
        var loop = new Node();
        loop.Left = loop;
        var chain = Enumerable.Range(0, 200_000).Aggregate(new Node(), (rest, _) => new Node { Left = rest });

        Refused<Account>(new Savings("Ada", 5), "Savings");
        Refused<Account[]>(new Savings[1], "Savings[]");
        Refused<object>(1, "Int32");
        Refused<IComparable>("text", "String");
        Refused(Enumerable.Range(0, 3).Select(n => n), "would not come back whole");
        Refused<IReadOnlyCollection<int>>(new HashSet<int>(), "HashSet<Int32>");
        Refused<IReadOnlyDictionary<int, int>>(new SortedList<int, int>(), "SortedList<Int32, Int32>");
        Refused(new HashSet<object>(ReferenceEqualityComparer.Instance), "comparer");
        Refused<Func<int>>(() => 1, "in this process");
        Refused((1, (nint)2), "in this process");
        Refused(new StringBuilder(), "StringBuilder");
        Refused(new Names(), "derives from List<String>");
        Refused(default(Four), "more content");
        Assert.StartsWith("Node.Left holds a Node, which contains itself", Refusal(loop), StringComparison.Ordinal);
        Assert.EndsWith("nested too deeply.", Refusal(chain), StringComparison.Ordinal);
    }

    [Fact]
    public void No_data_creates_another_type_than_the_declared_one()
    {
        var random = new Random(10);
        var accounts = new Box<List<Account>>([new("Ada", 1), new("Bo", 2)]);
        var data = ValueWriter.ToBytes(accounts.GetType(), accounts);
        Assert.DoesNotContain("Account", Encoding.ASCII.GetString(data), StringComparison.Ordinal);
        var read = 0;
        for (var round = 0; round < 500; round++)
        {
            var damaged = data.ToArray();
            damaged[random.Next(data.Length)] = (byte)random.Next(8);
            object? value = null;
            if (Record.Exception(() => value = ValueReader.FromBytes(typeof(Box<List<Account>>), damaged)) is null)
            {
                read++;
                Assert.All(((Box<List<Account>>?)value)?.Content ?? [], item => Assert.IsType<Account>(item));
            }
        }

        Assert.InRange(read, 1, 499);
    }

    [Fact]
    public void The_shape_follows_type_arguments_down_to_private_fields() =>
        Assert.NotEqual(Codecs.ShapeOf(typeof(Box<List<Account>>)), Codecs.ShapeOf(typeof(Box<List<Savings>>)));

    private static T Copy<T>(T value) => (T)ValueReader.FromBytes(typeof(T), ValueWriter.ToBytes(typeof(T), value))!;

    private static void Survives<T>(params T?[] values) => Assert.Equal(values, values.Select(Copy));

    private static void InOrder<T>(T items)
        where T : System.Collections.IEnumerable =>
        Assert.Equal(items.Cast<object>().ToList(), Copy(items).Cast<object>().ToList());

    private static string Refusal<T>(T value) =>
        Assert.Throws<NotShareableException>(() => ValueWriter.ToBytes(typeof(T), value)).Message;

    private static void Refused<T>(T value, string mention)
    {
        var message = Refusal(new Box<T>(value));
        Assert.Matches(@"^Box<.+>\.Content holds a ", message);
        Assert.Contains(mention, message, StringComparison.Ordinal);
    }

    private enum Colour : byte
    {
        Red,
    }

    [InlineArray(4)]
    private struct Four
    {
        private int _first;
    }

    private sealed record Box<T>(T Content);

    private sealed class Names : List<string>;

    private sealed class Node
    {
        public Node? Left { get; set; }

        public Node? Right { get; set; }
    }

    private class Account(string owner, int balance)
    {
        private readonly int _secret = balance + 2;

        public string Owner => owner;

        public int Balance { get; private set; } = balance;

        [Memoize]
        public string Summary => owner;

        public int Reveal() => _secret;
    }

    private sealed class Savings(string owner, int balance) : Account(owner, balance)
    {
        public readonly double Rate = balance / 10.0;
    }
}
