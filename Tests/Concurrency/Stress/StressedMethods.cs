namespace Tests.Concurrency;

/// <summary>The methods under stress. Each throws <see cref="DivideByZeroException"/> when <c>one</c> is 0.</summary>
internal sealed class StressedMethods
{
    public const string Tag = "stress";

    private static long s_epoch;

    private static long Epoch => Volatile.Read(ref s_epoch);

    /// <summary>Changes what the bodies return.</summary>
    public static long NextEpoch() => Interlocked.Increment(ref s_epoch);

    public static Guid GuidOf(int key) => new(key, 1, 2, (byte)key, 0, 0, 0, 0, 0, 0, (byte)(key >> 8));

    [Memoize(MaxWait = "1h")]
    public static long Small(int key, [NotKey] int one) =>
        Reading.Pack((key % 8 <= 0 ? key : (int)Small(key - 1, 1) + 1) / one, Epoch);

    [Memoize(MaxWait = "1h")]
    public static long Pair(int row, int column, [NotKey] int one) =>
        Reading.Pack((column <= 0 ? (row * 8) + column : (int)Pair(row, column - 1, 1) + 1) / one, Epoch);

    /// <summary>The widest value that dense keys keep in blocks.</summary>
    [Memoize(MaxWait = "1h")]
    public static Halves Dense(int row, int column, [NotKey] int one) => new(
        Reading.Pack((column <= 0 ? (row * 8) + column : (int)Dense(row, column - 1, 1).Packed + 1) / one, Epoch));

    [Memoize(MaxWait = "1h", MaxSize = 24)]
    public static Reading Bounded(int key, [NotKey] int one) =>
        new((key % 8 <= 0 ? key : Bounded(key - 1, 1).Key + 1) / one, Epoch);

    [Memoize(MaxWait = "1h", MaxSize = 100)]
    public static Reading Wide(long key, long inverse, long triple, [NotKey] int one) =>
        new((triple + inverse + 1 - key) / one, Epoch);

    [Memoize(MaxWait = "1h")]
    public static long SmallCallingOut(int key, [NotKey] int one, CancellationToken token) =>
        Reading.Pack(key, CallOut(key, one, token).Epoch);

    [Memoize(MaxWait = "1h", MaxSize = 100, ExpireAfter = "2ms")]
    public static Reading Expiring(Guid id, string text, int key, [NotKey] int one, CancellationToken token) =>
        CallOut(id == GuidOf(key) && text == $"{key}" ? key : int.MinValue, one, token);

    [Memoize(MaxWait = "0s")]
    public static Reading Impatient((int Row, int Column) cell, [NotKey] int one, CancellationToken token) =>
        CallOut((cell.Row * 8) + cell.Column, one, token);

    [Memoize(MaxWait = "1h")]
    public static Reading Tagged(int key, [NotKey] int one, CancellationToken token)
    {
        Memo.DependOnTag(Tag);
        return CallOut(key, one, token);
    }

    [Memoize(MaxWait = "1h")]
    public long PerInstance(int key, [NotKey] int one) =>
        Reading.Pack((key % 8 <= 0 ? key : (int)PerInstance(key - 1, 1) + 1) / one, Epoch);

    [Memoize(MaxWait = "1h", MaxSize = 100)]
    public async Task<Reading> Async(Guid id, int key, [NotKey] int one, CancellationToken token)
    {
        if (key % 16 == 0)
        {
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        }

        return CallOut(id == GuidOf(key) ? key : int.MinValue, one, token);
    }

    private static Reading CallOut(int key, int one, CancellationToken token)
    {
        var epoch = Epoch;
        Thread.SpinWait(key & 7);
        token.ThrowIfCancellationRequested();
        return new(key / one, epoch);
    }
}
