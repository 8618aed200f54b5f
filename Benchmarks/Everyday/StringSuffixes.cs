namespace Benchmarks.Everyday;

/// <summary>The ways to spell each of many texts with the words of a small vocabulary.</summary>
public class StringSuffixes
{
    private static readonly string[] Words = ["r", "g", "b", "wr", "rb", "gb", "br", "bwu"];

    private readonly string[] _texts = RandomTexts();

    [Row("String suffixes as keys", nameof(ByHand), Target = 1.25, IsInMean = true)]
    public long Woven() => _texts.Sum(Ways);

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand()
    {
        var cache = new Dictionary<string, long>();
        return _texts.Sum(text => Ways(text, cache));
    }

    [Memoize]
    private static long Ways(string text)
    {
        long ways = text.Length == 0 ? 1 : 0;
        foreach (var word in Words)
        {
            if (text.StartsWith(word, StringComparison.Ordinal))
            {
                ways += Ways(text[word.Length..]);
            }
        }

        return ways;
    }

    private static long Ways(string text, Dictionary<string, long> cache)
    {
        if (cache.TryGetValue(text, out var ways))
        {
            return ways;
        }

        ways = text.Length == 0 ? 1 : 0;
        foreach (var word in Words)
        {
            if (text.StartsWith(word, StringComparison.Ordinal))
            {
                ways += Ways(text[word.Length..], cache);
            }
        }

        return cache[text] = ways;
    }

    private static string[] RandomTexts()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 1000).Select(_ => string.Concat(random.GetItems(Words, 35)))];
    }
}
