using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Loading;
using Memoize.Storage;

namespace Memoize.Sharing;

/// <summary>The call of a distributed method: it asks the shared level, and only then runs the body.</summary>
[StackTraceHidden]
internal sealed class SharedCall<TValue>(Member member, MemoCall<TValue> body, object?[] keyValues) : MemoCall<TValue>
{
    public override TValue Invoke(CancellationToken token) =>
        SharedMember.Of(member).Begin(keyValues, LoadContext.Current) is var (level, load)
            ? level.Run(load, [StackTraceHidden] () => body.Invoke(token), token)
            : body.Invoke(token);

    protected internal override object? Probe() => body.Probe();
}

/// <summary>The same for a method that returns a task.</summary>
[StackTraceHidden]
internal sealed class SharedAsyncCall<TResult>(Member member, MemoCall<Task<TResult>> body, object?[] keyValues)
    : MemoCall<Task<TResult>>
{
    public override Task<TResult> Invoke(CancellationToken token) =>
        SharedMember.Of(member).Begin(keyValues, LoadContext.Current) is var (level, load)
            ? level.RunAsync(load, [StackTraceHidden] () => body.Invoke(token), token)
            : body.Invoke(token);

    protected internal override object? Probe() => body.Probe();
}
