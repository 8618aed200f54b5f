using Memoize.CompilerServices;
using Memoize.Keys;
using Memoize.Loading;
using Memoize.Storage;
using Tests.Concurrency;

namespace Tests.Metrics;

[Collection(nameof(Alone))]
public sealed class UncachedLogTests : IDisposable
{
    private readonly LogLines _log = new(nameof(UncachedLogTests));

    public void Dispose() => _log.Dispose();

    [Fact]
    public void A_recursion_on_a_lazy_sequence_is_logged_once_without_a_value()
    {
        Assert.Equal(1, Ways([31337, 2, 3], 5));

        _log.AssertOneWith("UncachedLogTests.Ways ran uncached", "for 'coins' is", "lazy sequence", "ToArray()");
        Assert.DoesNotContain("31337", _log.All.Single());
    }

    [Fact]
    public async Task So_is_a_task()
    {
        await CountAsync(Lazy(1), Lazy(1), default);

        _log.AssertOneWith("CountAsync", "for 'items' is");
    }

    [Fact]
    public void The_instantiations_of_a_generic_member_share_a_line()
    {
        _ = Count(Lazy(1)) + Count(Lazy("a"));

        _log.AssertOneWith(".Count ran", "'items'");
    }

    [Fact]
    public void Overloads_have_a_line_each()
    {
        _ = Total(Lazy(1)) + Total(Lazy(1L));

        Assert.Equal(2, _log.All.Count);
    }

    [Fact]
    public void A_call_whose_key_was_skipped_just_before_caching_came_back_is_silent()
    {
        var member = Memo.For(Several).FindCache(create: true)!.Member;
        using (Memo.Disable())
        {
            Assert.False(EnabledKey.IsNeeded);
        }

        UselessMembers.NoteUncached(member);

        Assert.Empty(_log.All);
    }

    [Fact]
    public void A_key_method_is_named_in_place_of_the_parameters()
    {
        Keyed([1]);

        _log.AssertOneWith("the result of KeyOf is not a key");
    }

    [Fact]
    public void A_disabled_call_is_silent_and_does_not_use_up_the_line()
    {
        using (Memo.Disable())
        {
            Sum(Lazy(1));
        }

        Sum([1]);
        Assert.Empty(_log.All);

        Sum(Lazy(1));
        _log.AssertOneWith(".Sum ran");
    }

    [Theory]
    [InlineData((int)RefusalCause.Lazy, "holds a lazy sequence (List)", "ToArray()")]
    [InlineData((int)RefusalCause.Cyclic, "contains itself", "leads back [NotKey]")]
    [InlineData((int)RefusalCause.TooLarge, "too large", "an id")]
    [InlineData((int)RefusalCause.Unreadable, "cannot be read", "an Equals")]
    [InlineData((int)RefusalCause.Threw, "threw FormatException", "Correct")]
    public void A_refusal_picks_the_parameter_the_cause_and_the_remedy(int cause, string why, string remedy)
    {
        var member = Memo.For(Several).FindCache(create: true)!.Member;
        var refusal = new Refusal((RefusalCause)cause, typeof(List<object>), typeof(FormatException));

        var line = UncachedAdvice.For(member, KeyParameters.Of(member), refusal);

        Assert.All(["for 'nested' is", why, remedy], part => Assert.Contains(part, line));
    }

    [Fact]
    public void Without_a_refusal_the_declared_types_decide()
    {
        var member = Memo.For(Several).FindCache(create: true)!.Member;

        var line = UncachedAdvice.For(member, KeyParameters.Of(member), refusal: null);

        Assert.Contains("for 'numbers' is not a key: it is probably a lazy sequence", line);
    }

    [Fact]
    public async Task Without_metadata_the_line_has_the_member_and_the_recorded_cause()
    {
        var options = new MethodOptions(typeof(object), "UncachedLogTests.Trimmed", default, default, default);
        var refusal = new Refusal(RefusalCause.Cyclic, Argument: null);

        // On a thread of its own, so that no other test finds this refusal.
        await Threads.Start(() =>
        {
            refusal.Record();
            UselessMembers.NoteUncached(new Member(options, woven: this));
            return 0;
        });

        GC.KeepAlive(refusal);
        _log.AssertOneWith("Trimmed ran uncached, because an argument is not a key: it contains itself.");
    }

    private static IEnumerable<T> Lazy<T>(T item)
    {
        yield return item;
    }

    private static IEnumerable<int> KeyOf(int[] items) => items.Select(item => item + 1);

    [Memoize]
    private static long Ways(IEnumerable<int> coins, int sum) =>
        sum <= 0 || !coins.Any() ? (sum == 0 ? 1 : 0) : Ways(coins.Skip(1), sum) + Ways(coins, sum - coins.First());

    [Memoize]
    private static Task<int> CountAsync(
        IEnumerable<int> items, [NotKey] IEnumerable<int> ignored, CancellationToken token) =>
        Task.FromResult(items.Count());

    [Memoize]
    private static int Count<T>(IEnumerable<T> items) => items.Count();

    [Memoize(Key = nameof(KeyOf))]
    private static int Keyed(int[] items) => items.Length;

    [Memoize]
    private static int Sum(IEnumerable<int> items) => items.Sum();

    [Memoize]
    private static int Total(IEnumerable<int> items) => items.Count();

    [Memoize]
    private static int Total(IEnumerable<long> items) => items.Count();

    [Memoize]
    private static int Several(string name, IEnumerable<int> numbers, List<object> nested) => 0;
}
