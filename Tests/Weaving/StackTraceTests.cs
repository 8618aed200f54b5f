using System.Reflection;
using Tests.Weaving.Harness;

namespace Tests.Weaving;

public class StackTraceTests
{
    private const string Source = """
        public class Shop
        {
            [Memoize] public static int Plain() => throw new FormatException();
            [Memoize(GrowStack = true)] public static int Deferred() => throw new FormatException();
            [Memoize] public static async Task<int> Later() { await Task.Yield(); throw new FormatException(); }
            [Memoize] public static IEnumerable<int> Lazy() { yield return 1; throw new FormatException(); }
            [Memoize] public static int Property => throw new FormatException();
            public static int Outer() { [Memoize] int Local() => throw new FormatException(); return Local(); }
        }
        """;

    private static readonly (string Method, string Shown, int Line)[] Failures =
    [
        ("Plain", "Shop.Plain", 3),
        ("Deferred", "Shop.Deferred", 4),
        ("Later", "Shop.Later", 5),
        ("get_Property", "Shop.get_Property", 7),
        ("Outer", "Shop.<Outer>g__Local", 8),
    ];

    [Theory]
    [MemberData(nameof(DebugInformationTests.Builds), MemberType = typeof(DebugInformationTests))]
    public async Task An_exception_shows_the_users_line_and_none_of_our_frames(bool optimize, Symbols symbols)
    {
        var shop = Build(optimize, symbols);

        await Assert.AllAsync(Failures, async failure => Assert.All(
            await FramesOf(shop, failure),
            frame => Assert.DoesNotMatch(@"^\w+ Memoize\.|>(Memo|Call)\d", frame)));
    }

    [Fact]
    public Task A_lazy_sequence_shows_the_users_line() =>
        FramesOf(Build(optimize: true, Symbols.Portable), ("Lazy", "Shop.Lazy", 6));

    private static Type Build(bool optimize, Symbols symbols) =>
        new InProcessBuild(Source) { Optimize = optimize, Symbols = symbols }.Run().Image.Load().GetType("Shop")!;

    /// <summary>Checks the innermost frame, and returns them all.</summary>
    private static async Task<string[]> FramesOf(Type shop, (string Method, string Shown, int Line) failure)
    {
        var thrown = await Assert.ThrowsAsync<FormatException>(() => Call(shop.GetMethod(failure.Method)!));

        var frames = thrown.StackTrace!.Split('\n', StringSplitOptions.TrimEntries);
        Assert.Contains(failure.Shown, frames[0]);
        Assert.Matches($@"Source\.cs:\w+ {failure.Line}$", frames[0]);
        return frames;
    }

    private static Task Call(MethodInfo method) =>
        method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null) switch
        {
            Task task => task,
            IEnumerable<int> sequence => Task.FromResult(sequence.Sum()),
            _ => Task.CompletedTask,
        };
}
