namespace Memoize.Fody.Planning.Calls;

/// <summary>A method, all overrides of one, or all targets of a delegate type.</summary>
internal sealed class CallNode
{
    public List<CallNode> Callees { get; } = [];

    /// <summary>Whether it makes a call that may lead anywhere.</summary>
    public bool RunsUnseenCode { get; set; }

    /// <summary>Whether it uses a collection that may call a comparer or an <c>Equals</c>, and nothing else.</summary>
    public bool Compares { get; set; }

    /// <summary>Whether it starts or awaits a task, a thread, a timer or the like.</summary>
    public bool StartsWork { get; set; }

    public bool InvokesDelegate { get; set; }
}
