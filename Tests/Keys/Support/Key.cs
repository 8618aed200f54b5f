using Memoize.CompilerServices;
using Memoize.Keys;

namespace Tests.Keys;

/// <summary>Uses keys as a cache does: one is kept, and the other probes for it.</summary>
internal static class Key
{
    /// <summary>The rules that NativeAOT gets.</summary>
    public static readonly RuleBook Boxed = new BoxedRuleBook();

    public static bool Hits<TKey>(TKey stored, TKey probe)
        where TKey : struct, IMemoKey<TKey>
    {
        Assert.True(stored.IsUsable && probe.IsUsable, "The argument is not a key.");
        var hash = stored.Hash(KeyHash.Seed);
        var kept = stored.Keep();
        Assert.Equal(hash, kept.Hash(KeyHash.Seed));
        return Finds(probe, kept);
    }

    public static bool Finds<TKey>(TKey probe, TKey kept)
        where TKey : struct, IMemoKey<TKey>
    {
        var matches = probe.Matches(kept);
        Assert.True(!matches || probe.Hash(KeyHash.Seed) == kept.Hash(KeyHash.Seed), "Equal keys hash differently.");
        probe.Release();
        return matches;
    }

    public static AnyKey<T> Kept<T>(T value) => new AnyKey<T>(value).Keep();

    public static bool Finds<T>(T value, AnyKey<T> kept) => Finds(new AnyKey<T>(value), kept);

    /// <summary>Asserts a hit as a parameter of type T, as an object, and as an item.</summary>
    public static void Same<T>(T first, T second) => Expect(true, first, second);

    /// <summary>Asserts a miss in the same three places, and under the boxed rules too.</summary>
    public static void Different<T>(T first, T second)
    {
        Expect(false, first, second);
        Assert.False(HitsBoxed(first, second), "Wrong hit under the boxed rules.");
        Assert.False(HitsBoxed<object?>(first, second), "Wrong hit under the boxed rules, as an object.");
    }

    public static void Refused<T>(T value)
    {
        Assert.False(new AnyKey<T>(value).IsUsable);
        Assert.False(new AnyKey<object?>(value).IsUsable);
        Assert.False(SpanKey.Of<T>([value]).IsUsable);
        Assert.False(Write(Boxed.ForVariable<T>(), value).IsUsable);
    }

    public static bool HitsBoxed<T>(T first, T second)
    {
        var rule = Boxed.ForVariable<T>();
        var kept = Write(rule, first).Keep();
        var probe = Write(rule, second);
        var matches = probe.Matches(kept);
        probe.Release();
        return matches;
    }

    public static KeyContent Write<T>(KeyRule<T> rule, T value)
    {
        var writer = KeyWriter.Rent();
        rule.Write(writer, value);
        return writer.Finish();
    }

    private static void Expect<T>(bool hit, T first, T second)
    {
        Assert.Equal(hit, Hits(new AnyKey<T>(first), new AnyKey<T>(second)));
        Assert.Equal(hit, Hits(new AnyKey<T>(second), new AnyKey<T>(first)));
        Assert.Equal(hit, Hits(new AnyKey<object?>(first), new AnyKey<object?>(second)));
        Assert.Equal(hit, Hits(SpanKey.Of<T>([first]), SpanKey.Of<T>([second])));
    }
}
