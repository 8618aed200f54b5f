namespace Benchmarks.Hits;

/// <summary>Resident keys in shuffled order. The method that looks one up is never inlined into the loop.</summary>
internal static class Keys
{
    public const int Count = 1024;

    public static readonly string[] Texts = [.. Dense().Select(key => $"customer/{key * 7919L:D13}")];

    /// <summary>Equal to the stored strings but not the same objects, so that their characters are compared.</summary>
    public static readonly string[] CopiedTexts = [.. Texts.Select(text => new string(text))];

    public static int[] Dense(int count = Count)
    {
        var keys = Enumerable.Range(0, count).ToArray();
        new Random(1).Shuffle(keys);
        return keys;
    }

    public static int[] Sparse()
    {
        var random = new Random(2);
        return [.. Dense().Select(_ => random.Next(int.MinValue, int.MaxValue))];
    }
}
