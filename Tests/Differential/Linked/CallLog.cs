namespace Tests.Differential.Linked;

/// <summary>Generated code reports its calls here. This folder is compiled into each batch of it.</summary>
internal sealed class CallLog
{
    private int _runs;

    /// <summary>Whether the calls now being made have all been made before.</summary>
    public bool Repeats { get; set; }

    /// <summary>Tuples, since each batch has its own copy of any type declared here.</summary>
    public List<(string Outcome, bool Threw, bool IsRepeat, bool RanBody)> Calls { get; } = [];

    public void Ran() => _runs++;

    public void Returned<T>(T result, params IEnumerable<object?> outs) =>
        Add(Probe.Show(outs.Prepend(result)), threw: false);

    public void Threw(Exception exception) => Add($"{exception.GetType().Name}: {exception.Message}", threw: true);

    private void Add(string outcome, bool threw)
    {
        Calls.Add((outcome, threw, Repeats, _runs > 0));
        _runs = 0;
    }
}
