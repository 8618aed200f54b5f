namespace Compatibility.Behaviour;

/// <summary>This assembly is always woven today, so these calls cross between the two woven forms.</summary>
public sealed class MixedTests
{
    private static readonly Func<int, Func<int>, int>[] s_todays =
        [Today, (key, body) => Waits.Result(TodayAsync(key, () => Task.Run(body)))];

    private static readonly Func<int, Func<int>, int>[] s_fixtures =
    [
        Scripted.Get,
        (key, body) => Scripted.GetByArray([key], body),
        (key, body) => Waits.Result(Scripted.GetAsync(key, () => Task.Run(body))),
    ];

    private readonly string _tag = Guid.NewGuid().ToString();

    [FactOn(Builds.Weavers)]
    public void A_tag_passes_up_from_a_miss() => EachWay((outer, inner) =>
        Expect.Dropped(() => outer(() => inner(Tagged)), by: () => Memo.InvalidateTag(_tag)));

    [FactOn(Builds.Weavers)]
    public void A_tag_passes_up_from_a_hit() => EachWay((outer, inner) =>
    {
        var first = inner(Tagged);

        Expect.Runs(0, first, () => outer(() => inner(Tagged)));
        Memo.InvalidateTag(_tag);
        Assert.Equal(-1, outer(() => -1));
    });

    [FactOn(Builds.Weavers)]
    public void A_tag_does_not_pass_down() => EachWay((outer, inner) =>
    {
        outer(() => Tagged() + inner(() => 7));

        Memo.InvalidateTag(_tag);

        Assert.Equal((-1, 7), (outer(() => -1), inner(() => -1)));
    });

    [FactOn(Builds.Weavers)]
    public void DoNotCache_stops_at_the_inner_body() => EachWay((outer, inner) =>
    {
        outer(() => inner(() => Memo.DoNotCache(7)));

        Assert.Equal((7, -1), (outer(() => -1), inner(() => -1)));
    });

    [FactOn(Builds.Weavers)]
    public void A_body_is_entered_again_through_the_other_form() => EachWay((outer, inner) =>
    {
        Assert.Equal(111, Waits.Result(Waits.OnThread(() => outer(() => 100 + inner(() => 10 + outer(() => 1))))));
        Assert.Equal((111, 11), (outer(() => -1), inner(() => -1)));
    });

    [FactOn(Builds.Weavers)]
    public void A_file_passes_up() => EachWay((outer, inner) =>
    {
        using var file = new ScratchFile();

        Expect.Dropped(() => outer(() => inner(Read)), by: () => File.WriteAllText(file.Path, "new"));

        int Read()
        {
            Memo.DependOnFile(file.Path);
            return Runs.Next();
        }
    });

    [FactOn(Builds.Weavers)]
    public void A_class_and_its_base_keep_their_caches_apart()
    {
        var outlet = new Outlet();

        Expect.Entries(() => outlet.Price(1), () => outlet.Discount(1));
        Memo.Clear(outlet);
        Expect.Entries(() => outlet.Discount(1), () => outlet.Price(1));
    }

    private static void EachWay(Action<Func<Func<int>, int>, Func<Func<int>, int>> check)
    {
        var pairs = s_todays.SelectMany(_ => s_fixtures, (today, fixture) => (Outer: today, Inner: fixture)).ToList();
        Assert.All(
            pairs.Concat(pairs.Select(pair => (Outer: pair.Inner, Inner: pair.Outer))),
            (pair, key) => check(body => pair.Outer(key, body), body => pair.Inner(key, body)));
    }

    [Memoize(MaxWait = "1h")]
    private static int Today(int key, [NotKey] Func<int> body) => body();

    [Memoize(MaxWait = "1h")]
    private static async Task<int> TodayAsync(int key, [NotKey] Func<Task<int>> body) => await body();

    private int Tagged()
    {
        Memo.DependOnTag(_tag);
        return Runs.Next();
    }

    private sealed class Outlet : Shop
    {
        [Memoize]
        public int Discount(int product) => Runs.Next();
    }
}
