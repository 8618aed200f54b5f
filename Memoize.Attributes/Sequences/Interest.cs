using Memoize.Loading;

namespace Memoize.Sequences;

/// <summary>An enumerator's wish for more items. It ends once, with its token or its disposal.</summary>
internal sealed class Interest : IDisposable
{
    private readonly CancellationTokenRegistration _link;
    private readonly CancellationToken _token;
    private Action? _onEnd;

    public Interest(Action onEnd, CancellationToken token)
    {
        _onEnd = onEnd;
        _token = token;
        _link = token.Register(static self => ((Interest)self!).End(), this);
    }

    public void Dispose()
    {
        _link.Withdraw(_token);
        End();
    }

    private void End() => Interlocked.Exchange(ref _onEnd, null)?.Invoke();
}
