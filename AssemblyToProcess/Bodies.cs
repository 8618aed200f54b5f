using System.Runtime.CompilerServices;

namespace AssemblyToProcess;

/// <summary>Bodies that other weavers have broken.</summary>
public class Bodies
{
    private int _guarded;

    [Memoize]
    public int Guarded
    {
        get => Runs.Count(_guarded);
        set
        {
            try
            {
                _guarded = checked(value * 2);
                return;
            }
            catch (OverflowException)
            {
                _guarded = -1;
                throw;
            }
        }
    }

    [Memoize]
    public int EndsInCatch(int x)
    {
        try
        {
            return Runs.Count(100 / x);
        }
        catch (DivideByZeroException error)
        {
            throw new ArgumentException("zero", nameof(x), error);
        }
    }

    [Memoize]
    public int SwitchInForeachInTry(string program)
    {
        var total = 0;
        try
        {
            foreach (var step in program.ToList())
            {
                switch (step)
                {
                    case 'a':
                        total += 1;
                        break;
                    case 'b':
                        total *= 10;
                        continue;
                    case 'c':
                        return total;
                    case 'd':
                        total = -total;
                        break;
                }
            }
        }
        finally
        {
            Runs.Count(0);
        }

        return total + 1000;
    }

    [Memoize]
    public string[,] Grid(string[,] source)
    {
        var flipped = new string[1, 2] { { source[0, 1], source[0, 0] } };
        return Runs.Count(flipped);
    }

    [Memoize]
    [MethodImpl(MethodImplOptions.Synchronized)]
    public bool HoldsItsLock() => Runs.Count(Monitor.IsEntered(this));

    public class Outer
    {
        public class Inner
        {
            [Memoize]
            public int Twice(int x) => Runs.Count(2 * x);
        }
    }
}

public class Initializers
{
    public static readonly object FromField = Make(1);
    public static readonly object FromConstructor;

    static Initializers()
    {
        FromConstructor = Make(1);
    }

    public object FromInstanceField { get; } = Make(1);

    [Memoize]
    public static object Make(int x) => new[] { x };
}
