using static Tests.Concurrency.StressedMethods;

namespace Tests.Concurrency;

/// <summary>One stressed method, behind a signature that all share.</summary>
/// <param name="Method">The method, for <see cref="Memo"/>.</param>
/// <param name="Call">Calls it with a key, a divisor and a source that the call may cancel.</param>
/// <param name="Invalidate">Drops a key's entry.</param>
internal sealed record StressTarget(
    Delegate Method, Func<int, int, CancellationTokenSource?, Reading> Call, Action<int> Invalidate)
{
    public static readonly string[] SelfContained =
    [
        nameof(Small), nameof(Pair), nameof(Dense), nameof(Bounded), nameof(Wide), nameof(StressedMethods.PerInstance),
    ];

    public static readonly string[] CallingOut =
        [nameof(SmallCallingOut), nameof(Expiring), nameof(Impatient), nameof(Tagged), nameof(StressedMethods.Async)];

    public static StressTarget Named(string name) =>
        All(new StressedMethods()).Single(target => target.Method.Method.Name == name);

    private static StressTarget[] All(StressedMethods instance) =>
    [
        new(Small, (key, one, _) => Reading.Unpack(Small(key, one)), key => Memo.Invalidate(() => Small(key, 1))),
        new(
            Pair,
            (key, one, _) => Reading.Unpack(Pair(key / 8, key % 8, one)),
            key => Memo.Invalidate(() => Pair(key / 8, key % 8, 1))),
        new(
            Dense,
            (key, one, _) => Dense(key / 8, key % 8, one).Unpack(),
            key => Memo.Invalidate(() => Dense(key / 8, key % 8, 1))),
        new(Bounded, (key, one, _) => Bounded(key, one), key => Memo.Invalidate(() => Bounded(key, 1))),
        new(
            Wide,
            (key, one, _) => Wide(key, ~key, key * 3L, one),
            key => Memo.Invalidate(() => Wide(key, ~key, key * 3L, 1))),
        new(
            instance.PerInstance,
            (key, one, _) => Reading.Unpack(instance.PerInstance(key, one)),
            _ => Memo.Clear(instance)),
        new(
            SmallCallingOut,
            (key, one, source) => Reading.Unpack(SmallCallingOut(key, one, Cancelled(source))),
            key => Memo.Invalidate(() => SmallCallingOut(key, 1, default))),
        new(
            Expiring,
            (key, one, source) => Expiring(GuidOf(key), $"{key}", key, one, Cancelled(source)),
            key => Memo.Invalidate(() => Expiring(GuidOf(key), $"{key}", key, 1, default))),
        new(
            Impatient,
            (key, one, source) => Impatient((key / 8, key % 8), one, Cancelled(source)),
            key => Memo.Invalidate(() => Impatient(ValueTuple.Create(key / 8, key % 8), 1, default))),
        new(Tagged, (key, one, source) => Tagged(key, one, Cancelled(source)), _ => Memo.InvalidateTag(Tag)),
        new(
            instance.Async,
            (key, one, source) =>
            {
                var task = instance.Async(GuidOf(key), key, one, source?.Token ?? default);
                source?.Cancel();
                return task.GetAwaiter().GetResult();
            },
            key => Memo.Invalidate(() => instance.Async(GuidOf(key), key, 1, default))),
    ];

    private static CancellationToken Cancelled(CancellationTokenSource? source)
    {
        source?.Cancel();
        return source?.Token ?? default;
    }
}
