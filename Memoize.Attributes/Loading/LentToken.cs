using System.Diagnostics.CodeAnalysis;

namespace Memoize.Loading;

/// <summary>
/// A token that follows the first caller's only until the body returns. A lazy sequence keeps its arguments, and that
/// caller's later cancellation must not reach the others who enumerate it.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The sequence goes on using the token, and it has no timer.")]
internal sealed class LentToken
{
    private readonly CancellationTokenSource _source = new();
    private readonly CancellationTokenRegistration _link;

    public LentToken(CancellationToken token) =>
        _link = token.Register(static source => ((CancellationTokenSource)source!).Cancel(), _source);

    public CancellationToken Token => _source.Token;

    public void Unlink() => _link.Dispose();

    /// <summary>Hands the token over to the body's result, if that is a sequence that may need to cancel it.</summary>
    public void PassTo(object? result) => (result as IBlockingSequence)?.BodyCancellation = _source;
}
