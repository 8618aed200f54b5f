namespace Memoize.Loading;

/// <summary>Whoever runs a body, as a node of the <see cref="WaitGraph"/>: a load's context or a whole stack.</summary>
internal abstract class Loader
{
    /// <summary>No higher than that of any loader it waits for. Lowered under the wait graph's lock.</summary>
    public int Level;

    /// <summary>The callers that wait for its loads. Guarded by the wait graph's lock.</summary>
    public HashSet<Wait>? Waits;
}
