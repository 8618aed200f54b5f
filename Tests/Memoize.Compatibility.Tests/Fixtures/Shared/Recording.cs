using System.Collections.Immutable;
using System.Globalization;
using static Fixtures.Shared.SharedKeys;
using static Fixtures.Shared.SharedMembers;
using static Fixtures.Shared.SharedRecursion;

namespace Fixtures.Shared;

/// <summary>The calls and invalidations that made the released SQLite file.</summary>
public static class Recording
{
    private static readonly Customer s_ada = new("Ada", 36);

    public static async Task Make()
    {
        await CallTheValid();
        Square(3);
        Memo.Invalidate(() => Square(3));
        Record(new("Bob", 50));
        Memo.Invalidate(() => Record(new("Bob", 50)));
        Cube(2);
        Memo.For(Cube).Clear();
        Tagged("retired");
        Memo.InvalidateTag("retired");
        _ = Setting;
        Setting = 0;

        // Computed again after its invalidation, so that it counts only under the right mark.
        Square(4);
        Memo.Invalidate(() => Square(4));
        Square(4);
    }

    public static async Task<object?[]> CallTheValid()
    {
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        return
        [
            None(),
            Numbers(1, null, DayOfWeek.Friday, 2.5),
            Text("Zoë"),
            Text(null),
            Record(s_ada),
            RecordStruct(new(2, 3)),
            NestedRecord(new(s_ada, new(2, 3), 12.50m, DayOfWeek.Monday)),
            Struct(new(7, "cell")),
            Tuple((4, "tea", new(2, 3))),
            Array([1, 2, 3]),
            Records([s_ada, new("Eve", 4)]),
            Dictionary(new() { ["tea"] = 2, ["jam"] = 3 }),
            Immutable([1, 2], ["tea"], ImmutableDictionary<int, Point>.Empty.Add(1, new(2, 3))),
            Span("span"),
            Any(1),
            Any(1L),
            Any(s_ada),
            Generic(new Point(2, 3)),
            Generic("text"),
            Caseless("Tea", 0),
            Selected(s_ada),
            Localized(1.5),
            Vowels("idea", 0),
            Sum([1, 2, 3], 0),
            await SumAsync([4, 5], 0),
            Depth(new() { ["leaf"] = "twig", ["twig"] = "root" }, "leaf"),
            Square(2),
            Tagged("current"),
            await FindAsync("Grace"),
            await NegateAsync(5),
            (Halve(9, out var half), half),
            Local(3),
            new SharedMembers().Twice(4),
        ];
    }
}
