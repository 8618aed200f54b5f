namespace Memoize.Analyzers.Tests.Inputs;

public class ClockTests
{
    [Theory]
    [InlineData("[Memoize] int F() => {|MEMO101:DateTime.Now|}.Year;")]
    [InlineData("[Memoize] long F(TimeProvider time) => {|MEMO101:time.GetUtcNow()|}.Ticks;")]
    [InlineData("[Memoize] long F() => {|MEMO101:Environment.TickCount64|} + {|MEMO101:Stopwatch.GetTimestamp()|};")]
    [InlineData("""[Memoize(ExpireAfterIdle = "1m", MaxSize = 9)] int F() => {|MEMO101:DateTime.Today|}.Day;""")]
    [InlineData("[Memoize(VaryByCulture = true)] int F() => {|MEMO101:DateTimeOffset.UtcNow|}.Day;")]
    [InlineData("[Memoize] int F(int[] days) => days.Count(day => day > {|MEMO101:DateTime.Now|}.Day);")]
    [InlineData("[Memoize] int F() => {|MEMO101:Year|}; int Year => Today().Year; DateTime Today() => DateTime.Today;")]
    [InlineData("[Memoize] int F() { return G(); int G() => {|MEMO101:DateTime.Now|}.Day; }")]
    [InlineData("[Memoize] async Task<int> F() { await Task.Yield(); return {|MEMO101:DateTime.Now|}.Day; }")]
    [InlineData("[Memoize] int F() => G(); [Memoize] int G() => {|MEMO101:DateTime.Now|}.Day;")]
    public Task Reading_the_clock_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("int F() => DateTime.Now.Year;")]
    [InlineData("[Memoize] int F(DateTime now) => now.Year + nameof(DateTime.Now).Length;")]
    [InlineData("""[Memoize(ExpireAfter = "1h")] int F() => DateTime.Now.Year;""")]
    [InlineData("""[Memoize(RefreshAfter = "1h")] int F() => DateTime.Now.Year;""")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Scope)] int F() => DateTime.Now.Year;")]
    [InlineData("""
        [Memoize] int F() { Memo.ExpireIn(DateTime.Today.AddDays(1) - DateTime.Now); return DateTime.Now.Day; }
        """)]
    [InlineData("[Memoize] int F(bool live) => live ? Memo.DoNotCache(DateTime.Now.Day) : 0;")]
    [InlineData("[Memoize(Key = nameof(Day))] int F() => DateTime.Now.Day; DateTime Day() => DateTime.Today;")]
    [InlineData("[Memoize] int F() { Console.WriteLine(DateTime.Now); return 1; }")]
    [InlineData("[Memoize] int F() { Note(); return 1; } long last; void Note() => last = DateTime.Now.Ticks;")]
    [InlineData("""[Memoize] int F(int n) => n > 0 ? n : throw new Exception($"Failed at {DateTime.Now}");""")]
    [InlineData("[Memoize] Func<DateTime> F() => () => DateTime.Now;")]
    [InlineData("""[Memoize] int F() => G(); [Memoize(ExpireAfter = "1h")] int G() => DateTime.Now.Day;""")]
    public Task A_clock_that_is_accounted_for_or_beside_the_result_is_not(string members) => Scenario.Check(members);
}
