namespace Tests.Differential.Arguments;

/// <summary>Makes the values of a generated type, and can change them afterwards.</summary>
internal sealed class Source(int value)
{
    private Action? _change;

    public int Value => value;

    public T Changing<T>(T made, Action<T> change)
    {
        _change += () => change(made);
        return made;
    }

    public void Change() => _change?.Invoke();
}

/// <summary>
/// Holds three memoized methods to the answers of an unmarked one. This file is compiled into the generated assembly.
/// </summary>
internal sealed class Trial<T>(Func<Source, T> make, Func<T, string> read)
{
    private readonly List<string> _faults = [];

    public List<string> Faults => _faults;

    public void BetweenCalls(Func<T, string> woven, Func<int> runs, bool mayMiss)
    {
        var source = new Source(1);
        var argument = make(source);
        Expect("at first", argument, woven);
        source.Change();
        Expect("after a change", argument, woven);
        var before = runs();
        Expect("for an equal value", make(new(1)), woven);
        if (!mayMiss && runs() != before)
        {
            _faults.Add("an equal value misses");
        }

        Expect("for another value", make(new(3)), woven);
        Expect("for the default", default!, woven);
    }

    public void DuringACall(Func<T, Task, Task<string>> woven)
    {
        var (source, gate) = (new Source(1), new TaskCompletionSource());
        var pending = woven(make(source), gate.Task);
        source.Change();
        gate.SetResult();
        pending.Wait();
        Expect("after a change during a task", make(new(1)), argument => woven(argument, gate.Task).Result);
    }

    public void BeforeEnumerating(Func<T, IEnumerable<string>> woven)
    {
        var source = new Source(1);
        _ = woven(make(source));
        source.Change();
        Expect("after a change under a sequence", make(new(1)), argument => woven(argument).Single());
    }

    private static string OutcomeOf(Func<T, string> method, T argument)
    {
        try
        {
            return method(argument);
        }
        catch (Exception error)
        {
            return error.GetType().Name;
        }
    }

    private void Expect(string when, T argument, Func<T, string> woven)
    {
        var (expected, actual) = (OutcomeOf(read, argument), OutcomeOf(woven, argument));
        if (expected != actual)
        {
            _faults.Add($"{when} it gives {actual}, but unwoven {expected}");
        }
    }
}
