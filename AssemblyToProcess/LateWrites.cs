namespace AssemblyToProcess;

/// <summary>
/// Each method takes a captured variable's address, calls a function that returns the variable plus one, and only then
/// writes 1 through the address. So the function's next call returns 2.
/// </summary>
public static class LateWrites
{
    private interface ISettable
    {
        void Set(int value);
    }

    public static int ToAField()
    {
        var box = default(Box);

        [Memoize]
        int Next() => Runs.Count(box.Value + 1);

        box.Value = Next();
        return Math.Min(Next(), Next());
    }

    public static int ToAFieldThatALambdaReads()
    {
        var box = default(Box);
        var next = [Memoize] () => Runs.Count(box.Value + 1);

        box.Value = next();
        return Math.Min(next(), next());
    }

    public static int ByACompoundAssignment()
    {
        var cell = default(Cell<Box>);

        [Memoize]
        int Next() => Runs.Count(cell.Content.Value + 1);

        cell.Content.Value += Next();
        return Math.Min(Next(), Next());
    }

    public static int ByASetter()
    {
        var box = default(Box);

        [Memoize]
        int Next() => Runs.Count(box.Value + 1);

        box.Property += Next() > 0 ? Next() : -1;
        return Math.Min(Next(), Next());
    }

    public static int AfterASwitch()
    {
        var box = default(Box);

        [Memoize]
        int Next() => Runs.Count(box.Value + 1);

        box.Value += Next() switch { 1 => 1, 2 => 5, 3 => 9, _ => -1 };
        return Math.Min(Next(), Next());
    }

    public static int ToAnOutArgument()
    {
        var x = 0;

        [Memoize]
        int Next() => Runs.Count(x + 1);

        Set(out x, Next());
        return Math.Min(Next(), Next());
    }

    public static int ByACalleeThatThenThrows()
    {
        var x = 0;

        [Memoize]
        int Next() => Runs.Count(x + 1);

        try
        {
            SetAndThrow(out x, Next());
            return -1;
        }
        catch (FormatException)
        {
            return Math.Min(Next(), Next());
        }
    }

    public static int ByACalleeThatCallsTheFunction()
    {
        var x = 0;

        [Memoize]
        int Next() => Runs.Count(x + 1);

        SetFrom(out x, Next);
        return Math.Min(Next(), Next());
    }

    public static int ThroughARefLocal()
    {
        var x = 0;
        ref var alias = ref x;

        [Memoize]
        int Next() => Runs.Count(x + 1);

        var next = Next();
        alias = next;
        return Math.Min(Next(), Next());
    }

    public static int ThroughAReturnedRef()
    {
        var x = 0;

        [Memoize]
        int Next() => Runs.Count(x + 1);

        Same(ref x) = Next();
        return Math.Min(Next(), Next());
    }

    public static int ToOneOfTwoVariables()
    {
        var (x, other) = (0, 0);

        [Memoize]
        int Next() => Runs.Count(x + 1);

        for (var round = 0; round < 2; round++)
        {
            (round == 0 ? ref other : ref x) = round == 0 ? 7 : Next();
        }

        return Math.Min(Next(), Next());
    }

    public static int ByAConstrainedCall() => Constrained(default(Box), box => box.Value);

    public static int InAnAsyncMethod()
    {
        return RunAsync().Result;

        static async Task<int> RunAsync()
        {
            var box = await Task.FromResult(default(Box));

            [Memoize]
            int Next() => Runs.Count(box.Value + 1);

            box.Value += Next();
            return Math.Min(await Task.FromResult(Next()), Next());
        }
    }

    // Mono's peverify rejects an assembly with a nullable annotation on a constraint.
#nullable disable
    private static int Constrained<T>(T box, Func<T, int> read)
        where T : struct, ISettable
    {
        [Memoize]
        int Next() => Runs.Count(read(box) + 1);

        box.Set(Next() > 0 ? Next() : -1);
        return Math.Min(Next(), Next());
    }
#nullable restore

    private static void Set(out int variable, int value) => variable = value;

    private static void SetFrom(out int variable, Func<int> value) => variable = value();

    private static ref int Same(ref int variable) => ref variable;

    private static void SetAndThrow(out int variable, int value)
    {
        variable = value;
        throw new FormatException();
    }

    private struct Box : ISettable
    {
        public int Value;

        public int Property
        {
            readonly get => Value;
            set => Value = value;
        }

        public void Set(int value) => Value = value;
    }
}
