using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>
/// Removing an entry moves index cells and frees its slot, under the eyes of readers that take no lock.
/// </summary>
[Collection(nameof(Alone))]
public sealed class MovingEntryTests
{
    // As many as fit in the smallest index, so that most have neighbours.
    private const int Keys = 10;
    private const int Removals = 150_000;

    [Fact]
    public async Task A_reader_never_gets_a_torn_entry_or_a_neighbour_s()
    {
        var random = new Random(1);
        var keys = Enumerable.Range(0, Keys).Select(_ => random.Next()).ToArray();
        var isDone = false;
        var reader = Start(() =>
        {
            var wrong = 0;
            while (!Volatile.Read(ref isDone))
            {
                wrong += keys.Count(key => this[key] is var reading && (!reading.IsWhole || reading.Key != key));
            }

            return wrong;
        });

        for (var done = 0; done < Removals; done++)
        {
            var key = keys[random.Next(Keys)];
            this[key] = default;
            Assert.Equal(key, this[key].Key);
        }

        Volatile.Write(ref isDone, true);
        Assert.Equal(0, await reader);
    }

    // The setter drops the key's entry, far faster than Memo.Invalidate.
    [Memoize]
    private Reading this[int key]
    {
        get => new(key, epoch: ~key);
        set => _ = value;
    }
}
