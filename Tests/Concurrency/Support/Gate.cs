namespace Tests.Concurrency;

/// <summary>Holds a body at a known point, until the test lets it go on.</summary>
internal sealed class Gate
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Reached => _reached.Task.InTime();

    public void Open() => _opened.TrySetResult();

    public void Pass(CancellationToken token = default)
    {
        _reached.TrySetResult();
        Assert.True(_opened.Task.Wait(Threads.Patience * 2, token), "The gate was never opened.");
    }

    public T Pass<T>(T result, CancellationToken token = default)
    {
        Pass(token);
        return result;
    }

    public async Task<T> PassAsync<T>(T result, CancellationToken token = default)
    {
        _reached.TrySetResult();
        await _opened.Task.WaitAsync(token).ConfigureAwait(false);
        return result;
    }
}
