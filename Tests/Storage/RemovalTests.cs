using System.Runtime.CompilerServices;
using Tests.Keys;
using Tests.Lifetimes;

namespace Tests.Storage;

/// <summary>A removed entry frees its slot for another, and its neighbours move up in the index.</summary>
public class RemovalTests
{
    public static TheoryData<int, int> KeyRanges => new()
    {
        { 5, 1 }, { 45, 1 }, { 45, 7919 }, { 700, 1 }, { 700, -7919 }, { 700, 1 << 20 },
    };

    [Theory]
    [MemberData(nameof(KeyRanges))]
    public void Calls_and_invalidations_agree_with_a_set_of_known_keys(int count, int stride)
    {
        var random = new Random(1);
        var echo = new Echo();
        var (numbers, texts) = (Memo.For(echo.Number), Memo.For(echo.Text));
        var known = new HashSet<int>();
        for (var step = 1; step <= 3000; step++)
        {
            var key = random.Next(count) * stride;
            var text = $"{key}";

            // By turns the caches fill up and drain.
            if (random.Next(10) < (step / 1000 == 1 ? 9 : 2))
            {
                var wasKnown = known.Remove(key);
                Assert.Equal(wasKnown, Memo.Invalidate(() => echo.Number(key)));
                Assert.Equal(wasKnown, Memo.Invalidate(() => echo.Text(text)));
            }
            else
            {
                var expectedRuns = echo.Runs + (known.Add(key) ? 2 : 0);
                Assert.Equal((~(long)key, text + "!"), (echo.Number(key), echo.Text(text)));
                Assert.Equal(expectedRuns, echo.Runs);
            }

            Assert.Equal((known.Count, known.Count), (numbers.Stats.Count, texts.Stats.Count));
            if (step % 50 == 0)
            {
                numbers.FindCache(create: true)!.CheckInvariants();
                texts.FindCache(create: true)!.CheckInvariants();
            }
        }
    }

    [Fact]
    public void A_removed_entry_keeps_neither_its_key_nor_its_value()
    {
        var echo = new Echo();
        Assert.All(Enumerable.Range(0, 40), key => Assert.Equal($"{key}!", echo.Text($"{key}")));

        var (key, value) = StoreAndInvalidate(echo);

        Assert.True(Garbage.IsCollected(key));
        Assert.True(Garbage.IsCollected(value));
        Assert.Equal(40, Memo.For(echo.Text).Stats.Count);
    }

    [Fact]
    public void Entries_with_and_without_conditions_share_a_cache()
    {
        var echo = new Echo();
        for (var round = 0; round < 2; round++)
        {
            Assert.All(Enumerable.Range(0, 100), key => Assert.Equal(key, echo.TaggedIfOdd(key)));
        }

        Assert.Equal(new MemoStats(Hits: 100, Misses: 100, Evictions: 0, Count: 100), Memo.For(echo.TaggedIfOdd).Stats);
        Assert.True(Memo.Invalidate(() => echo.TaggedIfOdd(1)));
        Assert.True(Memo.Invalidate(() => echo.TaggedIfOdd(2)));
        Memo.InvalidateTag(Echo.Tag);

        Assert.Equal(49, Memo.For(echo.TaggedIfOdd).Stats.Count);
        Memo.For(echo.TaggedIfOdd).FindCache(create: false)!.CheckInvariants();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Key, WeakReference Value) StoreAndInvalidate(Echo echo)
    {
        var key = new string('k', 3);
        var value = echo.Text(key);
        Assert.True(Memo.Invalidate(() => echo.Text("kkk")));
        return (new WeakReference(key), new WeakReference(value));
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class OnTheInlinedPath : RemovalTests
    {
        public OnTheInlinedPath() => Memo.ClearAll();
    }

    private sealed class Echo
    {
        public const string Tag = "odd";

        public int Runs { get; private set; }

        [Memoize]
        public long Number(int key)
        {
            Runs++;
            return ~(long)key;
        }

        [Memoize]
        public string Text(string key)
        {
            Runs++;
            return key + "!";
        }

        [Memoize]
        public int TaggedIfOdd(int key)
        {
            Runs++;
            if (key % 2 == 1)
            {
                Memo.DependOnTag(Tag);
            }

            return key;
        }
    }
}
