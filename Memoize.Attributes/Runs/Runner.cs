namespace Memoize.Runs;

/// <summary>Whoever runs a body, as a node of the <see cref="WaitGraph"/>: a frame or a whole thread.</summary>
internal abstract class Runner(int level)
{
    /// <summary>No higher than that of any runner it waits for. Lowered under the wait graph's lock.</summary>
    public int Level { get; set; } = level;

    /// <summary>The callers that wait for its runs. Guarded by the wait graph's lock.</summary>
    public HashSet<Wait>? Waits { get; set; }
}
