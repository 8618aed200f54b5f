using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>A claim's slot can go to another key while a caller, outside the lock, is comparing.</summary>
public sealed class ReusedClaimTests
{
    [Fact]
    public async Task A_verdict_on_one_claim_is_not_applied_to_the_next()
    {
        Gate failing = new(), comparing = new(), other = new(), own = new();
        var first = Start(
            () => Record.Exception(() => Name(new("a"), () => throw failing.Pass(new FormatException()))));
        await failing.Reached;
        var late = Start(() => Name(new("a", comparing), () => own.Pass("a")));
        await comparing.Reached;
        failing.Open();
        Assert.IsType<FormatException>(await first);
        var next = Start(() => Name(new("b"), () => other.Pass("b")));
        await other.Reached;

        comparing.Open();
        WaitForCallers(Name, 2);
        other.Open();
        own.Open();

        Assert.Equal(("a", "b"), (await late, await next));
    }

    [Memoize(MaxWait = "1h")]
    private string Name(Colliding key, [NotKey] Func<string> body) => body();

    private sealed class Colliding(string name, Gate? gate = null)
    {
        private string Name => name;

        private Gate? Gate => gate;

        public override bool Equals(object? obj)
        {
            var other = (Colliding)obj!;
            (Gate ?? other.Gate)?.Pass();
            return Name == other.Name;
        }

        public override int GetHashCode() => 0;
    }
}
