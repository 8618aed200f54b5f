namespace Fixtures;

public sealed record Customer(string Name, int Age);

public readonly record struct Point(int X, int Y);

public struct Cell(int row, string text)
{
    public int Row = row;
    public string Text = text;
}

public static class Keys
{
    [Memoize]
    public static int None() => Runs.Next();

    [Memoize]
    public static int Int(int x) => Runs.Next();

    [Memoize]
    public static int Bits(double a, decimal b, DateTime c, Guid d, DayOfWeek e, char f, bool g) => Runs.Next();

    [Memoize]
    public static int Text(string? text) => Runs.Next();

    [Memoize]
    public static int Nullable(int? x) => Runs.Next();

    [Memoize]
    public static int Tuple((int, string) pair) => Runs.Next();

    [Memoize]
    public static int LongTuple((int, int, int, int, int, int, int, long) items) => Runs.Next();

    [Memoize]
    public static int Record(Customer customer) => Runs.Next();

    [Memoize]
    public static int RecordStruct(Point point) => Runs.Next();

    [Memoize]
    public static int Struct(Cell cell) => Runs.Next();

    [Memoize]
    public static int Any(object? value) => Runs.Next();

    [Memoize]
    public static int Numbers(int[]? items) => Runs.Next();

    [Memoize]
    public static int Words(params string[] items) => Runs.Next();

    [Memoize]
    public static int List(List<int> items) => Runs.Next();

    [Memoize]
    public static int Dictionary(Dictionary<string, int> items) => Runs.Next();

    [Memoize]
    public static int Sequence(IEnumerable<int> items) => Runs.Next();

    [Memoize]
    public static int ReadOnlySpan(ReadOnlySpan<char> items) => Runs.Next();

    [Memoize]
    public static int Span(Span<int> items) => Runs.Next();
}
