using System.Collections.Immutable;

namespace Tests.Keys;

/// <summary>What the rules for NativeAOT still share. Key.Different checks what they must not.</summary>
public class BoxedRuleTests
{
    [Fact]
    public void Common_arguments_hit()
    {
        Hits(() => new[,] { { 1.0 } });
        Hits(() => new[] { DayOfWeek.Monday });
        Hits(() => (1, "a", (double?)2));
        Hits(() => new HashSet<string>(["a"], StringComparer.OrdinalIgnoreCase));
        Hits(() => new SortedDictionary<int, int[]> { [1] = [2] });
        Hits(() => new ArraySegment<int>([0, 1], 1, 1));
        Hits(() => new ReadOnlyMemory<byte>([1]));
        Hits(() => default(ImmutableArray<int>));
        Hits<IReadOnlyList<int>>(() => [1, 2]);
        Hits(() => Three<long>.EndingIn(1));
        Hits(() => new Colliding(1));
        Hits(() => new Entity(1));
    }

    [Fact]
    public void An_argument_that_cannot_be_seen_in_full_is_refused()
    {
        Assert.False(Key.Write(Key.Boxed.ForVariable<Page>(), new Page(1)).IsUsable);
        Assert.False(Key.Write(Key.Boxed.ForVariable<Three<string>>(), Three<string>.EndingIn("a")).IsUsable);
    }

    private static void Hits<T>(Func<T> create)
    {
        Assert.True(Key.HitsBoxed(create(), create()));
        Assert.True(Key.HitsBoxed<object?>(create(), create()));
    }
}
