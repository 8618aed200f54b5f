using Memoize.Sharing;

namespace Memoize.Discovery;

/// <summary>A woven method's entries, reached by boxed arguments.</summary>
/// <typeparam name="TValue">The result. For any task it is a completed one.</typeparam>
internal interface IWovenValues<TValue>
{
    bool TryPeek(object? target, object?[] arguments, out TValue value);

    /// <param name="target">The object that the call is on.</param>
    /// <param name="arguments">Those of the call.</param>
    /// <param name="value">Its result.</param>
    /// <param name="tags">Those beside the tags of the entry that it replaces.</param>
    /// <param name="share">Gives the result to the shared level.</param>
    void Set(object? target, object?[] arguments, TValue value, string[] tags, Action<SharedLevel, LocalRun> share);
}
