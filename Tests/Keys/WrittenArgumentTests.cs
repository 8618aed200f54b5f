namespace Tests.Keys;

#pragma warning disable MEMO109 // These bodies defeat the proof on purpose.

/// <summary>A recursion that passes a collection on, and changes it on the way, is keyed by its content.</summary>
public sealed class WrittenArgumentTests
{
    private int[] _alias = [];
    private IEnumerable<int> _query = [];

    [Fact]
    public void Backtracking_on_one_board_counts_every_arrangement() => Assert.Equal(120, Arrangements(new bool[5]));

    [Fact]
    public void A_write_through_a_field_is_seen()
    {
        _alias = [1];

        Assert.Equal((1, 2), AroundAlias(_alias, isOuter: true));
    }

    [Fact]
    public void A_write_to_a_row_of_a_copied_list_is_seen() =>
        Assert.Equal((1, 2), AroundRow([[1]], isOuter: true));

    [Fact]
    public void A_write_by_the_callers_delegate_is_seen()
    {
        int[] items = [1];

        Assert.Equal((1, 2), AroundDelegate(items, () => items[0]++, isOuter: true));
    }

    [Fact]
    public void A_write_by_a_query_in_a_field_is_seen()
    {
        int[] items = [1];
        _query = Enumerable.Range(0, 1).Select(index => items[index]++);

        Assert.Equal((1, 2), AroundQuery(items, isOuter: true));
    }

    [Fact]
    public void A_write_to_a_result_that_is_the_argument_is_seen() =>
        Assert.Equal([1, 2], AroundResult([1], step: 2));

    [Fact]
    public void A_write_to_an_item_with_its_own_Equals_is_seen() =>
        Assert.Equal((1, 2), AroundItem([new Cell { Value = 1 }], isOuter: true));

    [Memoize]
    private int Arrangements(bool[] taken)
    {
        var count = 0;
        for (var place = 0; place < taken.Length; place++)
        {
            if (!taken[place])
            {
                taken[place] = true;
                count += Arrangements(taken);
                taken[place] = false;
            }
        }

        return Math.Max(count, 1);
    }

    // Each of these asks for the first item before and after a write, with the very same arguments.
    [Memoize]
    private (int Before, int After) AroundAlias(int[] items, bool isOuter) => isOuter
        ? Then(AroundAlias(items, false).Before, _alias[0]++, AroundAlias(items, false).Before)
        : (items[0], 0);

    [Memoize]
    private (int Before, int After) AroundRow(List<int[]> rows, bool isOuter) => isOuter
        ? Then(AroundRow(rows, false).Before, new List<int[]>(rows)[0][0]++, AroundRow(rows, false).Before)
        : (rows[0][0], 0);

    [Memoize]
    private (int Before, int After) AroundDelegate(int[] items, [NotKey] Func<int> write, bool isOuter) => isOuter
        ? Then(AroundDelegate(items, write, false).Before, write(), AroundDelegate(items, write, false).Before)
        : (items[0], 0);

    [Memoize]
    private (int Before, int After) AroundQuery(int[] items, bool isOuter) => isOuter
        ? Then(AroundQuery(items, false).Before, _query.Sum(), AroundQuery(items, false).Before)
        : (items[0], 0);

    [Memoize]
    private (int Before, int After) AroundItem(List<Cell> cells, bool isOuter) => isOuter
        ? Then(AroundItem(cells, false).Before, cells[0].Value++, AroundItem(cells, false).Before)
        : (cells[0].Value, 0);

    [Memoize]
    private int[] AroundResult(int[] items, int step)
    {
        if (step < 2)
        {
            return step == 0 ? items : [items[0]];
        }

        var before = AroundResult(items, 1)[0];
        AroundResult(items, 0)[0]++;
        return [before, AroundResult(items, 1)[0]];
    }

    private static (int Before, int After) Then(int before, int _, int after) => (before, after);

    private sealed class Cell
    {
        public int Value { get; set; }

        public override bool Equals(object? obj) => obj is Cell other && other.Value == Value;

        public override int GetHashCode() => Value;
    }
}
