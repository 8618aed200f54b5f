namespace AssemblyToProcess;

/// <summary>
/// Like <see cref="Loops"/>, each method yields 0, 2 and 4 in three body runs. Here the variable that changes is not
/// simply the loop's, or does not lie in the function's innermost closure.
/// </summary>
public static class Reassignments
{
    public static List<int> InAStraightLine()
    {
        var i = 0;

        [Memoize]
        int Times(int x) => Runs.Count(x * i);

        var first = Times(1) + Times(1);
        i = 1;
        var second = Times(1) + Times(1);
        Interlocked.Increment(ref i);
        return [first, second, Times(1) + Times(1)];
    }

    public static List<int> InAnOuterStruct()
    {
        List<int> results = [];
        var i = 0;
        foreach (var one in Enumerable.Repeat(1, 1))
        {
            [Memoize]
            int Times(int x) => Runs.Count(x * i * one);

            for (; i < 3; i++)
            {
                results.Add(Times(1) + Times(1));
            }
        }

        return results;
    }

    public static List<int> TwoClassesFurtherOut()
    {
        var i = 0;
        Func<int, Func<int, Func<int, int>>> curried = a => b => [Memoize] (x) => Runs.Count(x * i * a * b);
        var times = curried(1)(1);
        List<int> results = [];
        for (; i < 3; i++)
        {
            results.Add(times(1) + times(1));
        }

        return results;
    }

    public static List<int> InAGenericOuterClass() => Generic([0, 1, 2], number => number);

    public static List<int> BesideAVariableThatOnlyTheFunctionAssigns()
    {
        List<int> results = [];
        for (var i = 0; i < 3; i++)
        {
            int product;

            [Memoize]
            int Times(int x) => Runs.Count(product = x * i);

            results.Add(Times(1) + Times(1));
        }

        return results;
    }

    public static List<int> InAFunctionThatIsCalledAgain()
    {
        return Rounds(3);

        static List<int> Rounds(int count)
        {
            List<int> results = [];
            for (var i = 0; i < count; i++)
            {
                var one = 1;

                [Memoize]
                int Times(int x) => Runs.Count((x * i * one) + Rounds(0).Count);

                results.Add(Times(1) + Times(1));
            }

            return results;
        }
    }

    public static List<int> InAnAsyncMethod()
    {
        return RoundsAsync().Result;

        static async Task<List<int>> RoundsAsync()
        {
            List<int> results = [];
            for (var round = 0; round < 3; round++)
            {
                var i = await Task.FromResult(round);

                [Memoize]
                int Times(int x) => Runs.Count(x * i);

                results.Add(Times(1) + await Task.FromResult(Times(1)));
            }

            return results;
        }
    }

    public static List<int> InAnExceptionFilter()
    {
        List<int> results = [];
        for (var round = 0; round < 3; round++)
        {
            try
            {
                throw new FormatException(new string('!', round));
            }
            catch (FormatException error) when (error.Message.Length is var i)
            {
                [Memoize]
                int Times(int x) => Runs.Count(x * Math.Min(i, error.Message.Length));

                results.Add(Times(1) + Times(1));
            }
        }

        return results;
    }

    public static List<int> InAMemberOfAStruct()
    {
        List<int> results = [];
        var cell = default(Cell<int>);

        [Memoize(GrowStack = true)]
        int Times(int x) => Runs.Count(x * cell.Content);

        for (; cell.Content < 3; cell.Content++)
        {
            results.Add(Times(1) + Times(1));
        }

        return results;
    }

    private static List<int> Generic<T>(T[] items, Func<T, int> measure)
    {
        var current = items[0];
        Func<int, Func<int, int>> curried = one => [Memoize] (x) => Runs.Count(x * one * measure(current));
        var times = curried(1);
        List<int> results = [];
        foreach (var item in items)
        {
            current = item;
            results.Add(times(1) + times(1));
        }

        return results;
    }
}
