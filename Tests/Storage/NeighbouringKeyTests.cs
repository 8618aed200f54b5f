using Tests.Lifetimes;

namespace Tests.Storage;

/// <summary>Keys that differ only in their last number lie close together. Nothing but speed may change.</summary>
public class NeighbouringKeyTests
{
    private static readonly Dictionary<string, Func<Random, (int X, int Y)>> Patterns = new()
    {
        ["dense"] = random => (random.Next(40), random.Next(40)),
        ["around zero"] = random => (random.Next(-20, 20), random.Next(-20, 20)),
        ["at the ends of the range"] = random => (int.MaxValue - 20 + random.Next(40), random.Next(40) + int.MinValue),
        ["one row"] = random => (3, random.Next(1500)),
        ["strided"] = random => (random.Next(40) << 3, random.Next(40) << 20),
        ["mixed"] = random => random.Next(2) == 0 ? (random.Next(), random.Next()) : (random.Next(24), random.Next(24)),
    };

    public static TheoryData<string> PatternNames => [.. Patterns.Keys];

    [Theory]
    [MemberData(nameof(PatternNames))]
    public void Calls_invalidations_and_clears_agree_with_a_set_of_known_keys(string pattern)
    {
        var random = new Random(1);
        var plane = new Plane();
        var cache = Memo.For(plane.At);
        var known = new HashSet<(int X, int Y)>();
        for (var step = 1; step <= 12_000; step++)
        {
            var (x, y) = Patterns[pattern](random);
            if (random.Next(40) == 0)
            {
                Assert.Equal(known.Remove((x, y)), Memo.Invalidate(() => plane.At(x, y)));
                continue;
            }

            var expectedRuns = plane.Runs + (known.Add((x, y)) ? 1 : 0);
            Assert.Equal(Plane.Name(x, y), plane.At(x, y));
            Assert.Equal((expectedRuns, known.Count), (plane.Runs, cache.Stats.Count));
            if (step % 5000 == 0)
            {
                cache.FindCache(create: false)!.CheckInvariants();
                cache.Clear();
                known.Clear();
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void Entries_take_the_same_room_however_far_apart_their_keys_are(int spacing) =>
        Assert.InRange(BytesPerEntry(spacing), 20, 100);

    [Fact]
    public void Keys_that_differ_outside_their_numbers_never_share_an_entry()
    {
        string[] words = ["kitten", "sitting", new('a', 40), new string('a', 39) + "b"];
        foreach (var (a, b) in words.SelectMany(_ => words, (a, b) => (a, b)))
        {
            Assert.Equal(DistanceByArray(a, b), Distance(a, b, a.Length, b.Length));
        }
    }

    [Fact]
    public void A_single_wide_number_keeps_all_its_bits()
    {
        var starts = new[] { 0, 1L << 32, 1L << 61, 1L << 62, long.MinValue };
        foreach (var key in starts.SelectMany(_ => Enumerable.Range(0, 300), (start, step) => start + step))
        {
            Assert.Equal((key, key), (Echo(key), Echo(key)));
        }

        Assert.Equal(new MemoStats(Hits: 1500, Misses: 1500, Evictions: 0, Count: 1500), Memo.For(Echo).Stats);
    }

    [Fact]
    public void An_entry_with_a_tag_is_still_dropped_from_among_its_neighbours()
    {
        var line = new TaggedLine();
        Assert.Equal(500, line.Steps(500));
        Memo.InvalidateTag(TaggedLine.Tag);

        Assert.Equal(TaggedLine.TaggedAt, Memo.For(line.Steps).Stats.Count);
        Assert.Equal(500, line.Steps(500));
        Assert.Equal(501 + 501 - TaggedLine.TaggedAt, Memo.For(line.Steps).Stats.Misses);
    }

    [Fact]
    public void A_call_s_own_cache_serves_dense_and_scattered_keys()
    {
        foreach (var spacing in new[] { 1, 1000 })
        {
            var plane = new Plane();
            Assert.Equal(118_264_581_564_861_424, plane.Paths(30 * spacing, 30 * spacing, spacing));
            Assert.Equal((31 * 31) - 1, plane.Runs);
        }
    }

    [Memoize]
    private static int Distance(string a, string b, int i, int j) => i == 0 || j == 0 ? i + j : Math.Min(
        Math.Min(Distance(a, b, i - 1, j), Distance(a, b, i, j - 1)) + 1,
        Distance(a, b, i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1));

    private static int DistanceByArray(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var above = (int[])row.Clone();
            row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (letter == b[j - 1] ? 0 : 1));
            }
        }

        return row[^1];
    }

    // The recursion is never taken, but the weaver sees it.
    [Memoize]
    private static long Echo(long key) => key == -1 ? Echo(0) : key;

    /// <summary>Counts the outgrown arrays too.</summary>
    private static long BytesPerEntry(int spacing)
    {
        const int Side = 256;
        var plane = new Plane();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var cell = 0; cell < Side * Side; cell++)
        {
            plane.At(cell / Side * spacing, cell % Side * spacing);
        }

        return (GC.GetAllocatedBytesForCurrentThread() - before) / (Side * Side);
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class OnTheInlinedPath : NeighbouringKeyTests
    {
        public OnTheInlinedPath() => Memo.ClearAll();
    }

    private sealed class Plane
    {
        public int Runs { get; private set; }

        public static long Name(int x, int y) => ((long)x << 32) | (uint)y;

        [Memoize]
        public long At(int x, int y) => ++Runs < 0 ? At(y, x) : Name(x, y);

        [Memoize(Lifetime = MemoLifetime.Call)]
        public long Paths(int x, int y, [NotKey] int step)
        {
            Runs++;
            return x == 0 || y == 0 ? 1 : Paths(x - step, y, step) + Paths(x, y - step, step);
        }
    }

    private sealed class TaggedLine
    {
        public const string Tag = "far end";
        public const int TaggedAt = 403;

        [Memoize]
        public int Steps(int n)
        {
            if (n == TaggedAt)
            {
                Memo.DependOnTag(Tag);
            }

            return n == 0 ? 0 : Steps(n - 1) + 1;
        }
    }
}
