namespace AssemblyToProcess;

/// <summary>Each method calls a capturing function twice in each of three iterations, and yields 0, 2 and 4.</summary>
public static class Loops
{
    public static List<int> BodyVariable()
    {
        List<int> results = [];
        foreach (var i in Enumerable.Range(0, 3))
        {
            [Memoize]
            int Times(int x) => Runs.Count(x * i);

            results.Add(Times(1) + Times(1));
        }

        return results;
    }

    public static List<int> ForVariable()
    {
        List<int> results = [];
        for (var i = 0; i < 3; i++)
        {
            var times = [Memoize] (int x) => Runs.Count(x * i);
            results.Add(times(1) + times(1));
        }

        return results;
    }

    public static List<int> OutVariable()
    {
        List<int> results = [];
        foreach (var text in "0 1 2".Split(' '))
        {
            _ = int.TryParse(text, out var i);

            [Memoize]
            int Times(int x) => Runs.Count(x * i);

            results.Add(Times(1) + (i.CompareTo(-1) * Times(1)));
        }

        return results;
    }

    public static List<int> ReadByAnotherFunction()
    {
        List<int> results = [];
        var calls = 0;
        for (var i = 0; i < 3; i++)
        {
            int Factor() => i;

            [Memoize]
            int Times(int x) => Runs.Count(x * Factor() * Math.Sign(++calls));

            results.Add(Times(1) + Times(1));
        }

        return results;
    }

    public static List<int> AssignedByTheFunctionToo()
    {
        List<int> results = [];
        for (var round = 0; round < 3; round++)
        {
            var i = round;

            [Memoize]
            int Times(int x) => Runs.Count(x * i++);

            results.Add(Times(1) + Times(1));
        }

        return results;
    }

    public static List<int> AssignedByAnotherFunction()
    {
        int i;

        [Memoize]
        int Times(int x) => Runs.Count(x * i);

        int Round(int round)
        {
            i = round;
            return Times(1) + Times(1);
        }

        return [Round(0), Round(1), Round(2)];
    }

    public static List<int> InAnIterator()
    {
        return [.. Iterate()];

        static IEnumerable<int> Iterate()
        {
            for (var round = 0; round < 3; round++)
            {
                var i = round;

                [Memoize]
                int Times(int x) => Runs.Count(x * i);

                yield return Times(1) + Times(1);
            }
        }
    }

    public static List<int> AcrossEnumerations()
    {
        var once = Once(new Queue<int>([0, 1, 2]));
        return [.. once, .. once, .. once];

        static IEnumerable<int> Once(Queue<int> rounds)
        {
            var i = rounds.Dequeue();

            [Memoize]
            int Times(int x) => Runs.Count(x * i);

            yield return Times(1) + Times(1);
        }
    }
}
