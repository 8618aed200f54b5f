using System.Globalization;

namespace AssemblyToProcess;

public class Parameters
{
    [Memoize]
    public int None() => Runs.Count(7);

    [Memoize]
    public int Optional(int x = 42) => Runs.Count(x);

    [Memoize]
    public string? Join(string? first, string? second) => Runs.Count(first is null ? null : $"{first}:{second}");

    [Memoize]
    public string Many(
        byte a, short b, int c, long d, float e, double f, decimal g, char h, bool i, DayOfWeek j, Guid k, DateTime l,
        TimeSpan m, string n, object o, nint p, int? q, Version r) =>
        Runs.Count(FormattableString.Invariant($"{a}{n}{r}"));

    [Memoize]
    public int Params(params int[] numbers) => Runs.Count(numbers.Sum());

    [Memoize]
    public decimal In(in decimal x, ref readonly long y) => Runs.Count(x + y);

    [Memoize]
    public double Inverse(double? x) => Runs.Count(1 / (x ?? 2));

    [Memoize]
    public int Tuple((int, string, (double, int?), int, int, int, int, int, int Last) tuple) => Runs.Count(tuple.Last);

    [Memoize]
    public int Reassigned(int a, int b, int c, int d, int e)
    {
        e += a + b + c + d;
        Interlocked.Increment(ref e);
        return Runs.Count(e);
    }

    [Memoize]
    public bool TryParse(string text, out int number) =>
        Runs.Count(int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number));

    [Memoize]
    public void Split(out string head, string text, out char middle, out string tail)
    {
        (head, middle, tail) = Runs.Count((text[..1], text[1], text[2..]));
    }

    [Memoize]
    public void Both(int x, out int first, out int second)
    {
        first = x;
        second = Runs.Count(x + 1);
    }

    [Memoize]
    public int Logged(int x, [NotKey] List<string> log, [NotKey] ref int calls)
    {
        calls++;
        log.Add("ran");
        return x;
    }

    [Memoize]
    public bool Cancellable(int x, CancellationToken token) => Runs.Count(token.CanBeCanceled && x > 0);

    [Memoize]
    public int Fails(int x) => Runs.Count(x) > 0 ? throw new InvalidOperationException("failed") : x;
}
