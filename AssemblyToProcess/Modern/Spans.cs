namespace AssemblyToProcess.Modern;

public class Spans
{
    [Memoize]
    public int Sum(params ReadOnlySpan<int> numbers) => Runs.Count(numbers.ToArray().Sum());

    [Memoize]
    public int Length<T>(in Span<T> items) => Runs.Count(items.Length);

    [Memoize]
    public Task<string> UpperAsync(ReadOnlySpan<char> text) =>
        Task.FromResult(Runs.Count(text.ToString().ToUpperInvariant()));

    [Memoize(Key = nameof(Trimmed))]
    public object ByTrimmed(string text) => new[] { text };

    [Memoize]
    public int Mixed(int[] array, (string, double) tuple) => Runs.Count(array.Length + tuple.Item1.Length);

    [Memoize]
    public unsafe int Unkeyed(
        int x, [NotKey] int* offset, [NotKey] delegate*<int, int> function, [NotKey] Span<int> scratch)
    {
        Span<int> local = stackalloc int[1];
        local[0] = scratch[0] = function(x + *offset);
        return Runs.Count(local[0]);
    }

    [Memoize]
    public string NameOf<T>([NotKey] T value)
        where T : allows ref struct => Runs.Count(typeof(T).Name);

    private static ReadOnlySpan<char> Trimmed(string text) => text.AsSpan().Trim();
}
