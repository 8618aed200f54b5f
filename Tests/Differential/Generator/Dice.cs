namespace Tests.Differential.Generator;

/// <summary>Random choices that one seed fixes for good.</summary>
internal sealed class Dice(int seed)
{
    // Random's first draws for neighbouring seeds are alike, so the seed is spread first.
    private readonly Random _random = new((int)(unchecked((ulong)seed * 0x9E3779B97F4A7C15) >> 33));

    public int Below(int limit) => _random.Next(limit);

    public bool OneIn(int odds) => Below(odds) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    public T[] UpTo<T>(int most, Func<int, T> make) => [.. Enumerable.Range(0, Below(most + 1)).Select(make)];
}
