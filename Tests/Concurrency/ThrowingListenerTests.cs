using System.Diagnostics;

namespace Tests.Concurrency;

[Collection(nameof(Alone))]
public sealed class ThrowingListenerTests
{
    private readonly Gate _gate = new();

    [Fact]
    public async Task A_trace_listener_that_throws_fails_no_call_and_strands_no_claim()
    {
        using var listener = new ThrowingListener();
        Trace.Listeners.Add(listener);
        try
        {
            int[] items = [1];
            var changed = First(items);
            items[0] = 2;
            _gate.Open();

            Assert.Equal(2, await changed);
            Assert.True(listener.HasThrown);
            Assert.Equal(0, Memo.For(First).FindCache(create: false)!.CountLoads().Loads);
        }
        finally
        {
            Trace.Listeners.Remove(listener);
        }
    }

    [Memoize]
    private async Task<int> First(int[] items) => items[await _gate.PassAsync(0)];

    private sealed class ThrowingListener : TraceListener
    {
        public bool HasThrown { get; private set; }

        public override void Write(string? message) => WriteLine(message);

        public override void WriteLine(string? message)
        {
            HasThrown = true;
            throw new InvalidOperationException("The test that owned this output has ended.");
        }
    }
}
