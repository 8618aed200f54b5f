namespace AssemblyToProcess;

public class ResultOptions
{
    public static readonly MemoStore SharedStore = new();

    public MemoStore OwnStore { get; } = new();

    [Memoize(Store = nameof(SharedStore))]
    public static object InSharedStore(int x) => new[] { x };

    [Memoize(Store = nameof(OwnStore))]
    public object InOwnStore(int x) => new[] { x };

    [Memoize(Copy = nameof(Clone))]
    public List<int>? Range(int count) => Runs.Count(count < 0 ? null : Enumerable.Range(0, count).ToList());

    [Memoize(Copy = nameof(Clone))]
    public Task<List<string>> WordsAsync(string text) => Task.FromResult(Runs.Count(text.Split(' ').ToList()));

    [Memoize(Copy = nameof(CloneDigits))]
    public char[] Digits(string text, out int count)
    {
        var digits = Runs.Count(text.Where(char.IsDigit).ToArray());
        count = digits.Length;
        return digits;
    }

    [Memoize(
        MaxSize = 2, ExpireAfter = "1h30m", ExpireAfterIdle = "1h", ExpireAfterUses = 3,
        RefreshAfter = "1h", MaxWait = "0s")]
    public int Limited(int x) => Runs.Count(x);

    private static List<T> Clone<T>(List<T> list) => [.. list];

    private char[] CloneDigits(char[] digits) => [.. digits];
}
