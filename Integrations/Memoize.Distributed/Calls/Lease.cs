using Memoize.Distributed.Storage;

namespace Memoize.Distributed.Calls;

/// <summary>A request for an entry's distributed lock. One granted too late is given back at once.</summary>
internal sealed class Lease
{
    private readonly TaskCompletionSource _granted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FusionLevel _level;
    private readonly TimeSpan _maxWait;
    private readonly Task _holding;

    public Lease(FusionLevel level, string entry, long maxWait)
    {
        _level = level;
        _maxWait = TimeSpan.FromTicks(Math.Min(maxWait, TimeSpan.TicksPerDay));
        _holding = Task.Run(() => HoldAsync(entry));
    }

    /// <summary>Ends when the lock is held, or when it is no use waiting longer.</summary>
    public async Task WaitAsync(CancellationToken token)
    {
        Task either = Task.WhenAny(_granted.Task, _holding, _level.Link.WhenDown);
        await either.WaitAsync(_maxWait, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Waits for the release, because a process that ends first leaves the lock to time out.</summary>
    public async Task ReleaseAsync()
    {
        _released.SetResult(true);
        if (_granted.Task.IsCompleted && _level.Link.IsUp)
        {
            await _holding.WaitAsync(_level.Store.TimeLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task HoldAsync(string entry)
    {
        try
        {
            await _level.Store.WithLockAsync(entry, _maxWait, () =>
            {
                _granted.SetResult();
                return _released.Task;
            }).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            _level.Reporter.WarnSparingly("The distributed locker failed, so a body may run in two processes.", error);
        }
    }
}
