using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class ResultOptionTests
{
    private readonly ResultOptions _subject = new();

    [Fact]
    public void Copy_lets_callers_change_their_list()
    {
        _subject.Range(2)!.Add(-1);
        _subject.Range(2)!.Clear();

        Hit([0, 1], () => _subject.Range(2));
    }

    [Fact]
    public void Copy_is_skipped_for_null() => MissThenHit(null, () => _subject.Range(-1));

    [Fact]
    public async Task Copy_applies_to_the_awaited_result()
    {
        (await _subject.WordsAsync("a b")).Clear();
        (await _subject.WordsAsync("a b")).Clear();

        Assert.Equal(["a", "b"], await _subject.WordsAsync("a b"));
    }

    [Fact]
    public void Copy_works_beside_out_parameters()
    {
        _subject.Digits("a1b2", out _)[0] = 'x';

        Hit(("12", 2), () => (new string(_subject.Digits("a1b2", out var count)), count));
    }

    [Fact]
    public void Store_may_name_a_static_field() =>
        EndsWithItsStore(ResultOptions.InSharedStore, ResultOptions.SharedStore);

    [Fact]
    public void Store_may_name_an_instance_property() => EndsWithItsStore(_subject.InOwnStore, _subject.OwnStore);

    [Fact]
    public void Limits_reach_the_cache()
    {
        var cache = Memo.For(_subject.Limited);

        Assert.Equal((2, TimeSpan.FromMinutes(90)), (cache.MaxSize, cache.ExpireAfter));
        RunsBodies(2, 4, () => Enumerable.Range(0, 4).Sum(_ => _subject.Limited(1)));
    }

    private static void EndsWithItsStore(Func<int, object> method, MemoStore store)
    {
        var before = method(1);
        Assert.Same(before, method(1));
        store.Clear();
        Assert.NotSame(before, method(1));
    }
}
