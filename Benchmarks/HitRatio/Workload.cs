using System.Globalization;
using System.IO.Compression;

namespace Benchmarks.HitRatio;

/// <summary>A sequence of keys, and the cache size to replay it at.</summary>
internal sealed record Workload(string Name, int Size, int[] Keys)
{
    private const int Length = 200_000;

    public static IEnumerable<Workload> Synthetic()
    {
        var random = new Random(5);
        var calls = Enumerable.Range(0, Length).ToArray();
        int Skewed() => (int)Math.Pow(50_000, random.NextDouble());

        yield return new("A loop over 1,011 keys", 500, [.. calls.Select(call => call % 1011)]);
        yield return new("Skewed popularity", 500, [.. calls.Select(_ => Skewed())]);
        yield return new("The same with scans", 500, [.. calls.Select(call => call % 5000 < 1500 ? -call : Skewed())]);
        yield return new("Shifting popularity", 500, [.. calls.Select(call => Skewed() + (call / 20_000 * 50_000))]);
        yield return new(
            "400 new keys every 5,000 calls", 500, [.. calls.Select(call => random.Next(400) + (call / 5000 * 400))]);
    }

    /// <summary>Each <c>*.txt.gz</c> in the folder holds one integer key per line.</summary>
    public static IEnumerable<Workload> Traces(string folder) =>
        from path in Directory.GetFiles(folder, "*.txt.gz").Order()
        let name = Path.GetFileName(path).Split('.')[0]
        let keys = Read(path)
        from size in name.StartsWith("orm", StringComparison.Ordinal) ? (int[])[625, 2500, 10_000] : [300, 1200, 3000]
        select new Workload(name, size, keys);

    private static int[] Read(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => int.Parse(line, CultureInfo.InvariantCulture))];
    }
}
