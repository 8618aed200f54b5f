using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>A recursion's key for the arguments that it passes on does not depend on what other threads do.</summary>
[Collection(nameof(Alone))]
public sealed class PinnedKeyTests
{
    [Fact]
    public async Task A_recursion_keys_its_argument_once_when_another_with_that_argument_ends_first()
    {
        Item[] items = [new(1)];
        var (first, second) = (new Walker(), new Walker());
        var ending = Start(() => first.Walk(items, 0));
        WaitUntil(() => first.IsAtBottom);
        var lasting = Start(() =>
        {
            second.Walk(items, 200);
            return Item.Reads;
        });
        WaitUntil(() => second.IsAtBottom);

        first.MayGoOn = true;
        await ending;
        second.MayGoOn = true;

        Assert.InRange(await lasting, 0, 5);
    }

    [Fact]
    public async Task A_changed_argument_misses_while_another_thread_still_has_its_old_key()
    {
        Item[] items = [new(1)];
        var (slow, quick) = (new Walker(), new Walker { MayGoOn = true });
        Assert.Equal(1, quick.Walk(items, 0));
        var abandoned = Start(() => slow.Walk(items, 0));
        WaitUntil(() => slow.IsAtBottom);

        items[0] = new(2);
        var answer = quick.Walk(items, 0);
        slow.MayGoOn = true;
        await abandoned;

        Assert.Equal(2, answer);
    }

    /// <summary>The body must provably not write to its argument, so it signals through fields.</summary>
    private sealed class Walker
    {
        public volatile bool IsAtBottom;
        public volatile bool MayGoOn;

        [Memoize]
        public int Walk(Item[] items, int level)
        {
            var item = items[0].Value;
            IsAtBottom |= level == 0;
            while (level == 0 && !MayGoOn)
            {
            }

            return level <= 0 ? item : Walk(items, level - 1) + Walk(items, -level);
        }
    }

    /// <summary>Counts how often this thread has hashed an item for a key.</summary>
    private sealed class Item(int value)
    {
        [ThreadStatic]
        private static int t_reads;

        public static int Reads => t_reads;

        public int Value => value;

        public override bool Equals(object? obj) => obj is Item other && other.Value == value;

        public override int GetHashCode()
        {
            t_reads++;
            return value;
        }
    }
}
