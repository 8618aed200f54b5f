using System.Diagnostics;

namespace Memoize.Loading;

/// <summary>Lets the first caller of a shared load stop waiting for it.</summary>
[StackTraceHidden]
internal static class CancellableWait
{
    /// <summary>
    /// A task that ends like the one that <paramref name="start"/> returns, or earlier with the token.
    /// </summary>
    /// <param name="start">Starts the body. It may block on its token, so the caller's is watched first.</param>
    /// <param name="desert">Runs when the token is cancelled, before the returned task is.</param>
    /// <param name="token">The caller's token.</param>
    public static Task<TResult> Around<TResult>(Func<Task<TResult>> start, Action desert, CancellationToken token)
    {
        var chosen = new TaskCompletionSource<Task<TResult>>();
        var registration = token.Register(() =>
        {
            try
            {
                desert();
            }
            finally
            {
                chosen.TrySetCanceled(token);
            }
        });

        Task<TResult>? body = null;
        try
        {
            body = start();
        }
        finally
        {
            if (body is null or { IsCompleted: true })
            {
                registration.Withdraw(token);
            }
        }

        if (body is null or { IsCompleted: true })
        {
            return body is { IsCanceled: true } && token.IsCancellationRequested
                ? Task.FromCanceled<TResult>(token)
                : body!;
        }

        body.ContinueWith(
            finished =>
            {
                registration.Withdraw(token);
                if (token.IsCancellationRequested || !chosen.TrySetResult(finished))
                {
                    // The caller has left, so nobody else will observe a failure.
                    _ = finished.Exception;
                    chosen.TrySetCanceled(token);
                }
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
        return chosen.Task.Unwrap();
    }
}
