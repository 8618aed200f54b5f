namespace Memoize.Analyzers.Tests.Inputs;

public class RandomnessTests
{
    [Theory]
    [InlineData("[Memoize] int F() => {|MEMO102:Random.Shared.Next()|};")]
    [InlineData("[Memoize] int F() { var random = {|MEMO102:new Random()|}; return random.Next(); }")]
    [InlineData("Random dice = new(1); [Memoize] int F() => {|MEMO102:dice.Next(6)|};")]
    [InlineData("[Memoize] int F([NotKey] Random dice) => {|MEMO102:dice.Next(6)|};")]
    [InlineData("[Memoize] Guid F() => {|MEMO102:Guid.NewGuid()|};")]
    [InlineData("[Memoize] int F() => {|MEMO102:System.Security.Cryptography.RandomNumberGenerator.GetInt32(6)|};")]
    [InlineData("[Memoize] int F() => {|MEMO102:Dice()|}.Next(); Random Dice() => Random.Shared;")]
    [InlineData("[Memoize] int F() { return Dice().Next(); Random Dice() => {|MEMO102:Random.Shared|}; }")]
    [InlineData("[Memoize] int F() => Roll({|MEMO102:Random.Shared|}); int Roll(Random dice) => dice.Next(6);")]
    [InlineData("[Memoize] Random F() => new({|MEMO102:Random.Shared.Next()|});")]
    [InlineData("[Memoize] (Random, int) F() { var r = {|MEMO102:new Random()|}; return (r, r.Next()); }")]
    public Task Drawing_a_random_value_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] int F(int seed) => new Random(seed).Next();")]
    [InlineData("[Memoize] int F(int seed) { var random = new Random(seed); return random.Next(); }")]
    [InlineData("[Memoize] int F(int seed) => Roll(new Random(seed)); int Roll(Random dice) => dice.Next(6);")]
    [InlineData("[Memoize(ExpireAfterUses = 3)] Guid F() => Guid.NewGuid();")]
    [InlineData("[Memoize(Lifetime = MemoLifetime.Transaction)] Guid F() => Guid.NewGuid();")]
    [InlineData("[Memoize] Guid F(string text) => Guid.Parse(text);")]
    public Task A_seeded_or_expiring_value_is_not(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] Random Dice => Random.Shared;")]
    [InlineData("[Memoize] Random F(int? seed) => seed is { } given ? new Random(given) : Random.Shared;")]
    [InlineData("[Memoize] Random F(string player) { var dice = new Random(); return dice; }")]
    [InlineData("[Memoize] Task<Random> F() => Task.FromResult(Random.Shared);")]
    [InlineData("[Memoize] (Random, int) F() => (Dice(), 6); Random Dice() => Random.Shared;")]
    public Task Returning_the_generator_draws_nothing(string members) => Scenario.Check(members);
}
