using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class ParameterTests
{
    private readonly Parameters _subject = new();

    [Fact]
    public void A_method_without_parameters_runs_once() => MissThenHit(7, _subject.None);

    [Fact]
    public void Default_positional_and_named_arguments_share_an_entry()
    {
        Miss(42, () => _subject.Optional());
        Hit(42, () => _subject.Optional(42));
        Hit(42, () => _subject.Optional(x: 42));
        Miss(43, () => _subject.Optional(43));
    }

    [Fact]
    public void Strings_are_not_joined_and_null_is_an_ordinary_value()
    {
        MissThenHit("a:b:c", () => _subject.Join("a:b", "c"));
        MissThenHit("a:b:c", () => _subject.Join("a", "b:c"));
        MissThenHit(":", () => _subject.Join("", ""));
        MissThenHit(null, () => _subject.Join(null, ""));
    }

    [Fact]
    public void Each_of_many_parameters_is_part_of_the_key()
    {
        object?[] same =
        [
            (byte)0, (short)0, 0, 0L, 0f, 0d, 0m, 'a', false, DayOfWeek.Monday, Guid.Empty, DateTime.MinValue,
            TimeSpan.Zero, "", 1, (nint)0, null, new Version(1, 0),
        ];
        object?[] other =
        [
            (byte)1, (short)1, 1, 1L << 32, -0f, -0d, 0.0m, 'b', true, DayOfWeek.Friday, Guid.AllBitsSet,
            DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc), TimeSpan.MaxValue, null, 1L, (nint)1, 0, null,
        ];
        var method = typeof(Parameters).GetMethod(nameof(Parameters.Many))!;
        int RunsOf(object?[] arguments) => Runs.During(() => method.Invoke(_subject, arguments));

        Assert.Equal([1, 0], [RunsOf(same), RunsOf(same)]);
        Assert.All(
            Enumerable.Range(0, same.Length),
            i => Assert.Equal(1, RunsOf([.. same[..i], other[i], .. same[(i + 1)..]])));
    }

    [Fact]
    public void A_params_array_is_compared_by_content()
    {
        MissThenHit(3, () => _subject.Params(1, 2));
        Miss(3, () => _subject.Params(2, 1));
    }

    [Fact]
    public void Readonly_references_are_compared_by_value()
    {
        var y = 1L;
        MissThenHit(3m, () => _subject.In(2m, in y));
        y++;
        Miss(4m, () => _subject.In(2m, in y));
    }

    [Fact]
    public void Nullables_and_tuples_are_compared_member_by_member()
    {
        MissThenHit(double.PositiveInfinity, () => _subject.Inverse(0.0));
        MissThenHit(double.NegativeInfinity, () => _subject.Inverse(-0.0));
        MissThenHit(0.5, () => _subject.Inverse(null));
        MissThenHit(9, () => _subject.Tuple((1, "a", (0.0, null), 4, 5, 6, 7, 8, 9)));
        Miss(9, () => _subject.Tuple((1, "a", (-0.0, null), 4, 5, 6, 7, 8, 9)));
        Miss(10, () => _subject.Tuple((1, "a", (0.0, null), 4, 5, 6, 7, 8, 10)));
    }

    [Fact]
    public void A_body_may_assign_its_parameters() => MissThenHit(16, () => _subject.Reassigned(1, 2, 3, 4, 5));

    [Fact]
    public void Out_parameters_are_replayed()
    {
        MissThenHit((true, 12), () => (_subject.TryParse("12", out var number), number));
        MissThenHit((false, 0), () => (_subject.TryParse("x", out var number), number));
        MissThenHit(("a", 'b', "cd"), () =>
        {
            _subject.Split(out var head, "abcd", out var middle, out var tail);
            return (head, middle, tail);
        });
    }

    [Fact]
    public void Aliased_out_arguments_do_not_spoil_the_entry()
    {
        _subject.Both(1, out int same, out same);
        _subject.Both(1, out var first, out var second);

        Assert.Equal((2, 1, 2), (same, first, second));
    }

    [Fact]
    public void Unkeyed_arguments_reach_the_body_only()
    {
        var (log, calls) = (new List<string>(), 0);

        _subject.Logged(1, log, ref calls);
        _subject.Logged(1, [], ref calls);

        Assert.Equal((1, 1), (log.Count, calls));
    }

    [Fact]
    public void A_token_reaches_the_body_but_not_the_key()
    {
        using var source = new CancellationTokenSource();

        Miss(true, () => _subject.Cancellable(1, source.Token));
        Hit(true, () => _subject.Cancellable(1, CancellationToken.None));
    }

    [Fact]
    public void An_exception_is_not_cached()
    {
        MissThenMiss(() => Assert.Throws<InvalidOperationException>(() => _subject.Fails(1)).Message);

        static void MissThenMiss(Func<string> call)
        {
            Miss("failed", call);
            Miss("failed", call);
        }
    }

    [Fact]
    public void Invalidate_builds_the_same_key_as_the_call()
    {
        var unused = 0;
        _subject.Optional();
        _subject.Params(1, 2);
        _subject.Inverse(null);
        _ = _subject.TryParse("1", out _);

        Assert.False(Memo.Invalidate(() => _subject.Optional(41)));
        Assert.True(Memo.Invalidate(() => _subject.Optional(42)));
        Assert.True(Memo.Invalidate(() => _subject.Params(1, 2)));
        Assert.True(Memo.Invalidate(() => _subject.Inverse(null)));
        Assert.True(Memo.Invalidate(() => _subject.TryParse("1", out unused)));
    }
}
