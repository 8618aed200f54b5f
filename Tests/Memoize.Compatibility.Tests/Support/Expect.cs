namespace Compatibility.Support;

internal static class Expect
{
    /// <summary>The call runs so many bodies, and gives this result.</summary>
    public static void Runs<T>(int count, T expected, Func<T> call)
    {
        var before = Fixtures.Runs.Total;
        Assert.Equal(expected, call());
        Assert.Equal(count, Fixtures.Runs.Total - before);
    }

    /// <summary>Each call has an entry of its own: it runs one body at first, and none after that.</summary>
    public static void Entries(params Func<int>[] calls)
    {
        var results = Array.ConvertAll(calls, Miss);
        Runs(0, results, () => Array.ConvertAll(calls, call => call()));
    }

    /// <summary>The first call runs one body, and the others are served its result.</summary>
    public static void OneEntry(Func<int> first, params Func<int>[] others)
    {
        var result = Miss(first);
        Assert.All(others, other => Runs(0, result, other));
    }

    /// <summary>The call has an entry until the action, and a new one afterwards.</summary>
    public static void Dropped(Func<int> call, Action by)
    {
        var first = call();
        Runs(0, first, call);
        by();
        Entries(call);
    }

    public static int Miss(Func<int> call)
    {
        var before = Fixtures.Runs.Total;
        var result = call();
        Assert.Equal(1, Fixtures.Runs.Total - before);
        return result;
    }
}
