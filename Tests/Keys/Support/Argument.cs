using System.Collections.Immutable;
using System.Globalization;
using CsCheck;

namespace Tests.Keys;

/// <summary>
/// The key table as a model: a way to build an argument anew, and a text that two arguments share exactly when the
/// table calls them the same. The domains are tiny, so that near misses are common.
/// </summary>
internal sealed record Argument(string Text, Func<object?> Build)
{
    private static readonly object[] Plains = [new(), new()];

    private static readonly Gen<Argument> Leaf = Gen.OneOf(
    [
        new Argument("null", () => null),
        .. Each(0, 1), .. Each(0L, 1L, 1L << 32), .. Each(false, true), .. Each('\0', 'a'),
        .. Each(DayOfWeek.Sunday, DayOfWeek.Monday), .. Each(0.0, -0.0, 1.0, double.NaN), .. Each(0f, -0f),
        .. Each(1m, 1.0m),
        .. new[] { "", "a", "A", "aa" }.Select(text => new Argument($"'{text}'", () => new string(text.AsSpan()))),
        .. Plains.Select((plain, i) => new Argument($"object {i}", () => plain)),
        .. Enumerable.Range(0, 4).Select(i => new Argument($"entity {i / 2}", () => new Entity(i / 2, $"name {i}"))),
        .. Enumerable.Range(0, 2).Select(i => new Argument($"colliding {i}", () => new Colliding(i))),
        new Argument("token", () => new CancellationToken(true)),
        new Argument("token", () => CancellationToken.None),
    ]);

    private static readonly Container[] Containers =
    [
        new("array", items => items),
        new("list", items => items.ToList()),
        new("queue", items => new Queue<object?>(items)),
        new("memory", items => items.Prepend("cut off").ToArray().AsMemory(1)),
        new("immutable", items => items.ToImmutableArray()),
        new("dictionary", items => items.Index().ToDictionary()),
        new("struct", items => new Plain<object?[]>(1, items)),
        new("tuple", items => (items.Length, items.FirstOrDefault(), items.Skip(1).ToList())),
    ];

    /// <summary>Arguments up to the given depth, in one of a few containers, so that shapes repeat.</summary>
    public static Gen<Argument[]> Batch(int depth) =>
        Gen.Select(Leaf.Array[3], Gen.OneOf(Containers).Array[2])
            .SelectMany((leaves, containers) => Nested(Gen.OneOf(leaves), containers, depth).Array[12]);

    public override string ToString() => Text;

    private static Gen<Argument> Nested(Gen<Argument> leaf, Container[] containers, int depth) =>
        depth == 0 ? leaf : Gen.OneOf(leaf, Gen.Select(
            Gen.OneOf(containers),
            Nested(leaf, containers, depth - 1).Array[0, 2],
            (container, items) => new Argument(
                $"{container.Name}[{string.Join(", ", items.AsEnumerable())}]",
                () => container.Wrap([.. items.Select(item => item.Build())]))));

    // Their invariant texts show the sign of a zero and the scale of a decimal.
    private static IEnumerable<Argument> Each<T>(params T[] values) => values.Select(value =>
        new Argument(string.Create(CultureInfo.InvariantCulture, $"{typeof(T).Name} {value}"), () => value));

    private sealed record Container(string Name, Func<object?[], object> Wrap);
}
