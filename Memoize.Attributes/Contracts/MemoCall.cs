using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>A call's arguments, kept so that the library can run the body later or on another thread.</summary>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MemoCall<TValue>
{
    /// <summary>Runs the body, with <paramref name="token"/> in place of the caller's.</summary>
    public abstract TValue Invoke(CancellationToken token);

    /// <summary>A boxed probe of the arguments as they are now. Null if the method does not check them again.</summary>
    protected internal virtual object? Probe() => null;
}
