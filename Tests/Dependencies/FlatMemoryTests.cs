using System.Globalization;
using Tests.Lifetimes;
using Xunit.Abstractions;

namespace Tests.Dependencies;

/// <summary>They weigh the whole heap, so they run alone. MEMOIZE_TAGGED_KEYS sets the number of keys.</summary>
[Collection(nameof(OutsideIsolation))]
public sealed class FlatMemoryTests(ITestOutputHelper output)
{
    private const int Rounds = 10;

    // With the default number of keys, a leak of one small object a key would exceed this.
    private const long Allowance = 3 << 20;

    private static readonly int KeyCount = int.Parse(
        Environment.GetEnvironmentVariable("MEMOIZE_TAGGED_KEYS") ?? "300000", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Distinct_keys_with_their_own_tags_keep_memory_flat(bool shareATag)
    {
        AssertFlat(key => Tagged(key, shareATag));

        Assert.Equal(new MemoStats(0, KeyCount, KeyCount - 1000, Count: 1000), Memo.For(Tagged).Stats);
    }

    [Fact]
    public async Task A_run_that_never_ends_does_not_make_invalidations_pile_up()
    {
        var gate = new TaskCompletionSource();
        var running = Waiting(gate.Task);

        AssertFlat(key => Memo.InvalidateTag($"key {key}"));

        gate.SetResult();
        await running;
    }

    private void AssertFlat(Action<int> use)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var growth = new List<long>();
        for (var key = 0; key < KeyCount; key++)
        {
            use(key);
            if ((key + 1) % (KeyCount / Rounds) == 0)
            {
                growth.Add(GC.GetTotalMemory(forceFullCollection: true) - before);
            }
        }

        output.WriteLine($"Kilobytes gained over {KeyCount} keys: {string.Join(' ', growth.Select(b => b >> 10))}");
        Assert.InRange(growth[^2..].Min() - growth[..2].Max(), long.MinValue, Allowance);
    }

    [Memoize(MaxSize = 1000)]
    private int Tagged(int key, bool shareATag)
    {
        Memo.DependOnTag($"key {key}");
        if (shareATag)
        {
            Memo.DependOnTag("shared");
        }

        return key;
    }

    [Memoize]
    private async Task Waiting(Task gate) => await gate;
}
