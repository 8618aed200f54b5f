namespace Memoize.Verifier.Tests.Specimens;

/// <summary>Woven with this assembly. The tests inspect it, and plant faults in copies of it.</summary>
internal sealed class Specimen(int rate)
{
    [Memoize]
    public static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Memoize]
    public static long Square(int n) => (long)n * n;

    [Memoize]
    public static T Larger<T>(T first, T second)
        where T : IComparable<T> => first.CompareTo(second) >= 0 ? first : second;

    [Memoize]
    public static int Length(ReadOnlySpan<char> text)
    {
        var length = 0;
        foreach (var letter in text)
        {
            length += char.IsLetter(letter) ? 1 : 0;
        }

        return length;
    }

    [Memoize(ExpireAfter = "5m", Lifetime = MemoLifetime.Scope)]
    public static async Task<string> Fetch(string name, CancellationToken token)
    {
        await Task.Delay(1, token);
        return name;
    }

    [Memoize]
    public int Total => rate * 12;

    [Memoize(MaxSize = 100, VaryByCulture = true)]
    public string Price([KeyComparer(StringComparison.OrdinalIgnoreCase)] string item, int count, [NotKey] int trace) =>
        $"{item.Length * count * rate}";

    [Memoize]
    public static string FromAPackage(Mono.Cecil.ModuleKind kind) => kind.ToString();

    [Memoize]
    public int Discount
    {
        get => field * rate;
        set;
    }

    public static long Unmarked(int n) => Square(n) + 1;

    public static int Capturing(int offset)
    {
        var sum = 0;
        for (var turn = 0; turn < 2; turn++)
        {
            var step = offset * turn;
            sum += Shift(1) + Shift(1);

            [Memoize]
            int Shift(int n) => n + step;
        }

        return sum;
    }
}
