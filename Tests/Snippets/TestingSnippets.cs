using Microsoft.Extensions.Time.Testing;

namespace Tests.Snippets;

public class TestingSnippets
{
    [Fact]
    public void Statistics_count_one_isolation()
    {
        // begin-snippet: testing-isolate
        using var isolation = Memo.Isolate();
        Greeting("Ada");
        Greeting("Ada");
        Assert.Equal(new MemoStats(Hits: 1, Misses: 1, Evictions: 0, Count: 1), Memo.For(Greeting).Stats);
        // end-snippet
    }

    [Fact]
    public void A_fake_clock_expires_an_entry()
    {
        // begin-snippet: testing-clock
        var clock = new FakeTimeProvider();
        using var isolation = Memo.Isolate(clock);
        var first = Greeting("Ada"); // ExpireAfter = "5m"

        clock.Advance(TimeSpan.FromMinutes(6));

        Assert.NotSame(first, Greeting("Ada"));
        // end-snippet
    }

    [Fact]
    public void A_disabled_cache_gives_the_same_answer()
    {
        // begin-snippet: testing-disable
        var cached = Greeting("Ada");
        using (Memo.Disable())
        {
            Assert.Equal(cached, Greeting("Ada"));
            Assert.NotSame(cached, Greeting("Ada"));
        }
        // end-snippet
    }

    [Memoize(ExpireAfter = "5m")]
    private static string Greeting(string name) => $"Hello, {name}";
}
