using System.Runtime.CompilerServices;

namespace Tests.Sequences;

/// <summary>
/// Memoized iterators whose items a test scripts. The script gets the item's index and the body's token, and returns
/// null to end the sequence.
/// </summary>
internal sealed class Scripted(Func<int, CancellationToken, Task<int?>> script)
{
    private int _starts;
    private int _steps;
    private int _disposals;

    public int Starts => Volatile.Read(ref _starts);

    public int Steps => Volatile.Read(ref _steps);

    public int Disposals => Volatile.Read(ref _disposals);

    public static Scripted Of(Func<int, int?> script) => new((index, _) => Task.FromResult(script(index)));

    public static Scripted UpTo(int count) => Of(index => index < count ? index : null);

    [Memoize(MaxWait = "1h")]
    public IEnumerable<int> Items(CancellationToken token = default)
    {
        using var run = new Run(this);
        for (var index = 0; Step(index, token).GetAwaiter().GetResult() is { } item; index++)
        {
            yield return item;
        }
    }

    [Memoize(MaxWait = "1h")]
    public async IAsyncEnumerable<int> ItemsAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        using var run = new Run(this);
        for (var index = 0; await Step(index, token).ConfigureAwait(false) is { } item; index++)
        {
            yield return item;
        }
    }

    private Task<int?> Step(int index, CancellationToken token)
    {
        Interlocked.Increment(ref _steps);
        return script(index, token);
    }

    private sealed class Run : IDisposable
    {
        private readonly Scripted _owner;

        public Run(Scripted owner) => Interlocked.Increment(ref (_owner = owner)._starts);

        public void Dispose() => Interlocked.Increment(ref _owner._disposals);
    }
}
