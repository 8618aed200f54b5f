using System.Collections.Immutable;

namespace Fixtures.Shared;

public sealed record Order(Customer Customer, Point Place, decimal Total, DayOfWeek? Day);

public static class SharedKeys
{
    [Memoize(Distributed = true)]
    public static int None() => Runs.Count(1);

    [Memoize(Distributed = true)]
    public static long Numbers(int a, long? b, DayOfWeek c, double d) => Runs.Count(a + (b ?? 0) + (int)c + (long)d);

    [Memoize(Distributed = true)]
    public static int Text(string? text) => Runs.Count(text?.Length ?? -1);

    [Memoize(Distributed = true)]
    public static int Record(Customer customer) => Runs.Count(customer.Age);

    [Memoize(Distributed = true)]
    public static int RecordStruct(Point point) => Runs.Count(point.X * point.Y);

    [Memoize(Distributed = true)]
    public static decimal NestedRecord(Order order) => Runs.Count(order.Total);

    [Memoize(Distributed = true)]
    public static int Struct(in Cell cell) => Runs.Count(cell.Row);

    [Memoize(Distributed = true)]
    public static int Tuple((int Count, string Name, Point Place) item) => Runs.Count(item.Count);

    [Memoize(Distributed = true)]
    public static int Array(int[] items) => Runs.Count(items.Sum());

    [Memoize(Distributed = true)]
    public static int Records(List<Customer> customers) => Runs.Count(customers.Sum(customer => customer.Age));

    [Memoize(Distributed = true)]
    public static int Dictionary(Dictionary<string, int> items) => Runs.Count(items.Values.Sum());

    [Memoize(Distributed = true)]
    public static int Immutable(ImmutableArray<int> a, ImmutableList<string> b, ImmutableDictionary<int, Point> c) =>
        Runs.Count(a.Length + b.Count + c.Count);

    [Memoize(Distributed = true)]
    public static int Span(ReadOnlySpan<char> text) => Runs.Count(text.Length);

    [Memoize(Distributed = true)]
    public static string Any(object value) => Runs.Count(value.GetType().Name);

    [Memoize(Distributed = true)]
    public static T Generic<T>(T value) => Runs.Count(value);

    [Memoize(Distributed = true)]
    public static int Caseless([KeyComparer(StringComparison.OrdinalIgnoreCase)] string text, [NotKey] int note) =>
        Runs.Count(text.Length);

    [Memoize(Distributed = true, Key = nameof(NameOf))]
    public static string Selected(Customer customer) => Runs.Count(customer.Name);

    [Memoize(Distributed = true, VaryByCulture = true)]
    public static string Localized(double x) => Runs.Count(x.ToString());

    private static string NameOf(Customer customer) => customer.Name;
}
