using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace Tests.Sequences;

public sealed class ReusedArgumentTests
{
    private readonly Readers _readers = new();

    [Fact]
    public void An_iterator_goes_on_with_the_content_that_it_was_called_with()
    {
        int[] buffer = [1, 2, 3];
        Assert.Equal(2, _readers.Doubled(buffer).First());

        Array.Fill(buffer, 9);

        Assert.Equal([2, 4, 6], _readers.Doubled([1, 2, 3]));
        Assert.Equal(1, _readers.Runs);
        Assert.Equal([18, 18, 18], _readers.Doubled(buffer));
    }

    [Fact]
    public async Task An_async_iterator_goes_on_with_the_content_that_it_was_called_with()
    {
        List<int> buffer = [1, 2, 3];
        Assert.Equal(2, await _readers.DoubledAsync(buffer).FirstAsync());

        buffer.Clear();

        Assert.Equal([2, 4, 6], await _readers.DoubledAsync(new List<int> { 1, 2, 3 }).ToListAsync());
        Assert.Equal(1, _readers.Runs);
    }

    [Fact]
    public void A_query_reads_a_copy_also_when_the_call_is_handed_over()
    {
        int[] buffer = [1, 2];
        _ = _readers.Query(buffer);

        buffer[1] = 9;

        Assert.Equal([2, 4], _readers.Query([1, 2]));
        Assert.Equal(1, _readers.Runs);
    }

    [Fact]
    public void A_returned_argument_is_not_the_callers_own()
    {
        int[] buffer = [1, 2];
        var first = _readers.Same(buffer);

        buffer[0] = 9;

        Assert.Equal([1, 2], Assert.IsType<int[]>(first));
        Assert.Same(first, _readers.Same(Enumerable.Range(1, 2).ToArray()));
    }

    [Fact]
    public void Invalidate_goes_by_the_content_at_the_time_of_the_call()
    {
        int[] buffer = [1, 2], original = [1, 2];
        Assert.Equal(2, _readers.Doubled(buffer).First());
        buffer[0] = 9;

        Assert.False(Memo.Invalidate(() => _readers.Doubled(buffer)));
        Assert.True(Memo.Invalidate(() => _readers.Doubled(original)));
    }

    [Fact]
    public void Collections_keep_their_type_and_order_and_lose_later_changes()
    {
        Check(new List<int> { 1, 2 }, list => list.Clear());
        Check(new HashSet<int> { 2, 1 }, set => set.Clear());
        Check(new SortedSet<int> { 2, 1 }, set => set.Clear());
        Check(new Queue<int>([1, 2]), queue => queue.Clear());
        Check(new Stack<int>([1, 2]), stack => stack.Clear());
        Check(new LinkedList<int>([1, 2]), list => list.Clear());
        Check(new Dictionary<int, string> { [2] = "b", [1] = "a" }, map => map.Clear());
        Check(new SortedDictionary<int, string> { [2] = "b", [1] = "a" }, map => map.Clear());
        Check(new SortedList<int, string> { [2] = "b", [1] = "a" }, map => map.Clear());
        Check(new BitArray(2), bits => bits[0] = true);
        Check(new ArraySegment<int>([1, 2, 3], 1, 2), segment => segment[0] = 9);
        Check(new ConcurrentQueue<int>([1, 2]), queue => queue.Clear());
        Check(new ConcurrentStack<int>([1, 2]), stack => stack.Clear());
        Check(new Collection<int> { 1, 2 }, list => list.Clear());
        Check(new ObservableCollection<int> { 1, 2 }, list => list.Clear());
        Check(new ArrayList { 1, 2 }, list => list.Clear());
        Dictionary<int, int> viewed = new() { [2] = 3, [1] = 4 };
        Check(viewed.Keys, _ => viewed.Remove(1));
        Check(viewed.Values, _ => viewed.Clear());
        SortedList<int, int> sorted = new() { [2] = 3 };
        var seenKeys = _readers.Seen(sorted.Keys);
        sorted.Clear();
        Assert.Equal([2], seenKeys.Single());
        List<int> inner = [1, 2];
        Check(inner.AsReadOnly(), _ => inner.Clear());
        Dictionary<int, int> entries = new() { [1] = 2 };
        Check(new ReadOnlyDictionary<int, int>(entries), _ => entries.Clear());

        void Check<T>(T collection, Action<T> change)
            where T : IEnumerable
        {
            var items = collection.Cast<object>().ToList();
            var seen = _readers.Seen<IEnumerable>(collection);
            change(collection);

            Assert.IsType<T>(seen.Single());
            Assert.Equal(items, seen.Single().Cast<object>().ToList());
        }
    }

    [Fact]
    public void An_array_is_copied_wherever_it_is_nested()
    {
        Check(row => new[] { row }, rows => rows[0]);
        Check(row => new[,] { { null, null, null }, { null, row, null } }, grid => grid[1, 1]!);
        Check(row => new List<object> { 0, row }, list => (int[])list[1]);
        Check(row => new HashSet<int[]> { row }, set => set.Single(set.Contains));
        Check(row => new Dictionary<string, int[]> { ["a"] = row }, map => map["a"]);
        Check(row => new Memory<int[]>([[], row])[1..], memory => memory.Span[0]);
        Check(row => new ReadOnlyMemory<int>(row), memory => memory.ToArray());
        Check<IReadOnlyList<int[]>>(row => [row, []], list => list[0]);
        Check(row => ImmutableArray.Create<int[]>(row), rows => rows[0]);
        Check(row => (0, row), pair => pair.row);
        Check(row => Tuple.Create(row), tuple => tuple.Item1);
        Check(row => KeyValuePair.Create(0, row), pair => pair.Value);
        Check<Row?>(row => new Row(row), row => row!.Value.Cells);

        void Check<T>(Func<int[], T> wrap, Func<T, int[]> unwrap)
        {
            int[] row = [1, 2];
            var argument = wrap(row);
            var seen = _readers.Seen(argument);
            row[0] = 9;

            Assert.Equal([1, 2], unwrap(seen.Single()));
            Assert.Equal([9, 2], unwrap(argument));
        }
    }

    [Fact]
    public void A_copy_keeps_its_comparer_and_its_bounds()
    {
        var comparer = StringComparer.OrdinalIgnoreCase;
        var shifted = Array.CreateInstance(typeof(object), [2], [5]);
        shifted.SetValue("last", 6);

        Assert.Same(comparer, _readers.Seen(new HashSet<string>(comparer)).Single().Comparer);
        Assert.Same(comparer, _readers.Seen(new SortedDictionary<string, int[]>(comparer)).Single().Comparer);
        Assert.Equal("last", _readers.Seen(shifted).Single().GetValue(6));
    }

    [Fact]
    public void A_struct_and_a_tuple_parameter_are_read_from_copies()
    {
        int[] cells = [1], more = [2];
        var joined = new Row(cells).Join((more, 0));

        (cells[0], more[0]) = (9, 9);

        Assert.Equal([1, 2], joined);
    }

    [Fact]
    public void What_is_not_keyed_by_content_is_not_copied()
    {
        int[] array = [1];
        var (item, record) = (new object(), new Holder(array));

        Assert.All(_readers.Unkeyed(array, array, array), seen => Assert.Same(array, seen));
        Assert.Same(array, _readers.Selected(array).Single());
        Assert.Same(item, _readers.Seen(new[] { item }).Single()[0]);
        Assert.Same(array, _readers.Seen(record).Single().Cells);
    }

    [Fact]
    public void A_call_that_is_not_cached_gets_the_callers_own()
    {
        List<object> knot = [];
        knot.AddRange([knot, knot]);
        int[] array = [1];

        Assert.Same(knot, _readers.Seen(knot).Single());
        using var disabled = Memo.Disable();
        Assert.Same(array, _readers.Seen(array).Single());
    }

    private sealed record Holder([WeakKey] int[] Cells);

    private readonly struct Row(int[] cells)
    {
        public int[] Cells => cells;

        [Memoize]
        public IEnumerable<int> Join(in (int[] Cells, int Skip) more) => cells.Concat(more.Cells.Skip(more.Skip));
    }

    private sealed class ByLength : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x?.Length == y?.Length;

        public int GetHashCode(int[] obj) => obj.Length;
    }

    private sealed class Readers
    {
        public int Runs { get; private set; }

        [Memoize]
        public IEnumerable<int> Doubled(int[] numbers)
        {
            Runs++;
            foreach (var number in numbers)
            {
                yield return number * 2;
            }
        }

        [Memoize]
        public async IAsyncEnumerable<int> DoubledAsync(IReadOnlyList<int> numbers)
        {
            Runs++;
            foreach (var number in numbers)
            {
                yield return await Task.FromResult(number * 2);
            }
        }

        [Memoize(RefreshAfter = "1h")]
        public IEnumerable<int> Query(int[] numbers)
        {
            Runs++;
            return numbers.Select(number => number * 2);
        }

        [Memoize]
        public IEnumerable<int> Same(IEnumerable<int> numbers) => numbers;

        [Memoize]
        public IEnumerable<T> Seen<T>(T argument)
        {
            yield return argument;
        }

        [Memoize]
        public IEnumerable<int[]> Unkeyed(
            [NotKey] int[] ignored, [WeakKey] int[] weak, [KeyComparer(typeof(ByLength))] int[] compared) =>
            [ignored, weak, compared];

        [Memoize(Key = nameof(LengthOf))]
        public IEnumerable<int[]> Selected(int[] numbers) => [numbers];

        private static int LengthOf(int[] numbers) => numbers.Length;
    }
}
