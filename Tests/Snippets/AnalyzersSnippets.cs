using System.Globalization;

namespace Tests.Snippets;

public sealed class AnalyzersSnippets
{
    [Fact]
    public void The_day_is_part_of_the_key()
    {
        Assert.Equal(2, DaysUntil(new DateOnly(2030, 1, 3), today: new DateOnly(2030, 1, 1)));
        Assert.Equal(1, DaysUntil(new DateOnly(2030, 1, 3), today: new DateOnly(2030, 1, 2)));
    }

    [Fact]
    public async Task Each_culture_has_its_own_label()
    {
        Assert.Equal("1,50", await LabelWith(","));
        Assert.Equal("1.50", await LabelWith("."));

        static Task<string> LabelWith(string separator) => Task.Run(() =>
        {
            var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            culture.NumberFormat.NumberDecimalSeparator = separator;
            CultureInfo.CurrentCulture = culture;
            return Label(1.5m);
        });
    }

    [Fact]
    public void A_changed_file_is_read_again()
    {
        var path = Path.GetTempFileName();
        Assert.Equal("", Template(path));

        File.WriteAllText(path, "Hello");
        Assert.Equal("Hello", Template(path));
        File.Delete(path);
    }

    [Fact]
    public void A_weak_key_serves_a_recursion() => Assert.Equal(4, Ways([1, 2, 5], 0, 5));

    [Fact]
    public void A_value_passed_beside_the_delegate_is_in_the_key() => Assert.Equal([5, 10, 15], Multiples(5));

    [Fact]
    public void A_changed_filter_is_a_new_key()
    {
        var filter = new Filter { Page = 1 };
        Assert.Equal(20, FirstRow(filter));

        filter.Page = 2;
        Assert.Equal(40, FirstRow(filter));
    }

    // begin-snippet: analyzers-clock
    [Memoize]
    private static int DaysUntil(DateOnly due, DateOnly today) => due.DayNumber - today.DayNumber;
    // end-snippet

    // begin-snippet: analyzers-culture
    [Memoize(VaryByCulture = true)]
    private static string Label(decimal price) => $"{price:N2}";
    // end-snippet

    // begin-snippet: analyzers-file
    [Memoize]
    private static string Template(string path)
    {
        Memo.DependOnFile(path);
        return File.ReadAllText(path);
    }
    // end-snippet

    // begin-snippet: analyzers-recursion
    [Memoize]
    private static long Ways([WeakKey] int[] coins, int first, int amount) =>
        amount == 0 ? 1
        : amount < 0 || first == coins.Length ? 0
        : Ways(coins, first, amount - coins[first]) + Ways(coins, first + 1, amount);
    // end-snippet

    // begin-snippet: analyzers-closure
    [Memoize]
    private static int Apply(Func<int, int, int> f, int x, int factor) => f(x, factor);

    private static IEnumerable<int> Multiples(int x)
    {
        for (var i = 1; i <= 3; i++)
        {
            yield return Apply(static (n, factor) => n * factor, x, i);
        }
    }
    // end-snippet

    // begin-snippet: analyzers-data
    private sealed class Filter
    {
        public int Page { get; set; }
    }

    [Memoize]
    private static int FirstRow([ValueKey] Filter filter) => filter.Page * 20;
    // end-snippet
}
