using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;

namespace Tests.Metrics;

public sealed class SharedArgumentLogTests
{
    [Fact]
    public void A_collection_that_cannot_be_copied_is_logged_once()
    {
        using var lines = new LogLines($"{nameof(SharedArgumentLogTests)}.{nameof(Names)}");

        Assert.Equal(["a"], Names(new() { ["a"] = 1 }));
        Assert.Equal(["b"], Names(new() { ["b"] = 1 }));

        lines.AssertOneWith("(ConcurrentDictionary)", "Pass an array, a list or a dictionary");
    }

    [Fact]
    public void So_is_an_immutable_collection_of_lists()
    {
        using var lines = new LogLines($"{nameof(SharedArgumentLogTests)}.{nameof(Sums)}");

        Assert.Equal([3], Sums([[1, 2]]));

        lines.AssertOneWith("(ImmutableList)");
    }

    [Fact]
    public void One_that_is_copied_or_cannot_change_is_not()
    {
        using var lines = new LogLines($"{nameof(SharedArgumentLogTests)}.{nameof(Seen)}");
        List<string> words = ["a"];
        object[] arguments =
        [
            words, words.ToImmutableList(), words.ToImmutableArray(), words.ToFrozenSet(), words.ToLookup(w => w),
            words.ToImmutableList().AsReadOnly(), words.ToDictionary(w => w).Keys, new Uri("urn:a"), "text",
        ];

        Assert.All(arguments, argument => Assert.Single(Seen(argument)));
        Assert.Empty(lines.All);
    }

    [Memoize]
    private static IEnumerable<string> Names(ConcurrentDictionary<string, int> stock) => stock.Select(pair => pair.Key);

    [Memoize]
    private static IEnumerable<int> Sums(ImmutableList<List<int>> rows) => rows.Select(row => row.Sum());

    [Memoize]
    private static IEnumerable<object> Seen(object argument)
    {
        yield return argument;
    }
}
