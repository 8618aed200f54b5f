namespace Searching;

/// <summary>Holds each of two tests until the other has arrived.</summary>
internal sealed class Meeting
{
    private readonly TaskCompletionSource _bothArrived = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _arrivals;

    public Task ArriveAsync()
    {
        if (Interlocked.Increment(ref _arrivals) == 2)
        {
            _bothArrived.SetResult();
        }

        // The limit only ends a run in which the other test was filtered out.
        return _bothArrived.Task.WaitAsync(TimeSpan.FromMinutes(5));
    }
}
