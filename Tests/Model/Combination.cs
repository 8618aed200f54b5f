namespace Tests.Model;

/// <summary>One way to mark a method. Durations are in hours, and null means unset.</summary>
internal sealed record Combination(
    Home Home, bool IsAsync, int? MaxSize, int? ExpireAfter, int? ExpireAfterIdle, int? Uses, int? RefreshAfter)
{
    /// <summary>The whole product of the options that decide what is served.</summary>
    public static IReadOnlyList<Combination> All { get; } =
    [
        .. (from home in Enum.GetValues<Home>()
            from isAsync in new[] { false, true }
            from maxSize in UnsetOr(3)
            from expireAfter in UnsetOr(10)
            from idle in UnsetOr(5)
            from uses in UnsetOr(4)
            from refreshAfter in UnsetOr(3)
            select new Combination(home, isAsync, maxSize, expireAfter, idle, uses, refreshAfter))
        .Select((combination, index) => combination with { Number = index }),
    ];

    public int Number { get; init; }

    public string ClassName => $"Subject{Number}";

    /// <summary>A class with the marked method. The options that must make no difference are drawn at random.</summary>
    public string ToSource()
    {
        var random = new Random(Number);
        string? Sometimes(string text) => random.Next(4) == 0 ? text : null;
        string?[] options =
        [
            Home switch
            {
                Home.Static or Home.Instance => null,
                Home.IgnoreThis => "IgnoreThis = true",
                Home.Store => "Store = nameof(Store)",
                _ => $"Lifetime = MemoLifetime.{Home}",
            },
            MaxSize is null ? null : $"MaxSize = {MaxSize}",
            ExpireAfter is null ? null : $"ExpireAfter = \"{ExpireAfter}h\"",
            ExpireAfterIdle is null ? null : $"ExpireAfterIdle = \"{ExpireAfterIdle}h\"",
            Uses is null ? null : $"ExpireAfterUses = {Uses}",
            RefreshAfter is null ? null : $"RefreshAfter = \"{RefreshAfter}h\"",
            Sometimes("GrowStack = true"),
            Sometimes("Copy = nameof(Same)"),
            Sometimes("VaryByCulture = true"),
            Sometimes("MaxWait = \"0s\""),
        ];
        var modifier = Home switch
        {
            Home.Static => "static",
            Home.Instance or Home.IgnoreThis => null,
            _ => Sometimes("static"),
        };
        return $$"""
            public class {{ClassName}}
            {
                static MemoStore Store => Hooks.Store;

                static int Same(int value) => value;

                [Memoize({{string.Join(", ", options.OfType<string>())}})]
                public {{modifier}} {{(IsAsync ? "async Task<int>" : "int")}} Get({{Sometimes("[WeakKey]")}} string key)
                {
                    {{(IsAsync ? "await Hooks.Pause();" : "")}}
                    return Hooks.Body(key);
                }
            }
            """;
    }

    private static int?[] UnsetOr(int value) => [null, value];
}
