namespace Fixtures;

public static class Limits
{
    [Memoize(MaxSize = 2)]
    public static int Small(int x) => Runs.Next();

    [Memoize(MaxSize = 100)]
    public static int Large(int x) => Runs.Next();

    [Memoize(ExpireAfter = "10m")]
    public static int Expiring(int x) => Runs.Next();

    [Memoize(ExpireAfter = "10m")]
    public static Task<int> ExpiringAsync(int x) => Task.FromResult(Runs.Next());

    [Memoize(ExpireAfterIdle = "10m")]
    public static int Idling(int x) => Runs.Next();

    [Memoize(ExpireAfterUses = 3)]
    public static int Worn(int x) => Runs.Next();

    [Memoize(RefreshAfter = "1m", ExpireAfter = "1h")]
    public static int Refreshed(int x) => Runs.Next();

    [Memoize(RefreshAfter = "1m")]
    public static Task<int> RefreshedAsync(int[] items) => Task.FromResult(Runs.Next());

    [Memoize(RefreshAfter = "1m")]
    public static string RefreshedSpan(ReadOnlySpan<char> text, Span<int> numbers) =>
        $"{text.ToString()} {numbers[0]} {Runs.Next()}";
}
