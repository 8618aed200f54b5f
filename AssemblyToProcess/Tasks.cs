using System.Collections;
using System.Runtime.CompilerServices;

namespace AssemblyToProcess;

public class Tasks
{
    [Memoize]
    public async Task<int> TaskOf(int x, CancellationToken token = default)
    {
        var result = Runs.Count(x);
        await Task.Delay(1, token).ConfigureAwait(false);
        return result;
    }

    [Memoize]
    public Task Plain(int x) => Runs.Count(Task.Delay(x));

    [Memoize]
    public async ValueTask<T> ValueTaskOf<T>(T x)
    {
        var result = Runs.Count(x);
        await Task.Yield();
        return result;
    }

    [Memoize]
    public ValueTask PlainValueTask(in int x) => new(Runs.Count(Task.Delay(x)));

    [Memoize]
    public async Task<int> Fails(int x)
    {
        await Task.Yield();
        throw new InvalidOperationException($"failed on {x}");
    }
}

public class Sequences
{
    public int Produced { get; private set; }

    [Memoize]
    public IEnumerable<int> Naturals(int from, CancellationToken token = default)
    {
        while (true)
        {
            token.ThrowIfCancellationRequested();
            Produced++;
            yield return from++;
        }
    }

    [Memoize]
    public IEnumerable Untyped(int x)
    {
        Produced++;
        yield return x;
    }

    [Memoize]
    public async IAsyncEnumerable<T> Stream<T>(T item, [EnumeratorCancellation] CancellationToken token = default)
    {
        await Task.Delay(1, token).ConfigureAwait(false);
        Produced++;
        yield return item;
    }

    [Memoize]
    public IEnumerable<int> Collection(int x) => [.. new List<int> { x }];
}
