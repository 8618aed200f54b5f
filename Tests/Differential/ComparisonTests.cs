namespace Tests.Differential;

/// <summary>The judge of the differential tests must be able to fail them.</summary>
public class ComparisonTests
{
    private static readonly LoggedCall Repeat = new("1", Threw: false, IsRepeat: true, RanBody: true);
    private static readonly LoggedCall Hit = Repeat with { RanBody = false };

    [Fact]
    public void A_hit_with_the_same_outcome_agrees() => Assert.Null(Comparison.Disagreement([Repeat], [Hit]));

    [Fact]
    public void Another_outcome_disagrees() => AssertDisagrees(Repeat, Hit with { Outcome = "2" }, "gives 2");

    [Fact]
    public void A_repeat_that_runs_the_body_disagrees() => AssertDisagrees(Repeat, Repeat, "ran the body");

    [Fact]
    public void A_cached_exception_disagrees() =>
        AssertDisagrees(Repeat with { Threw = true }, Hit with { Threw = true }, "cached exception");

    [Fact]
    public void A_case_that_counts_no_runs_disagrees() => AssertDisagrees(Hit, Hit, "not being counted");

    [Fact]
    public void A_case_without_calls_disagrees() => Assert.NotNull(Comparison.Disagreement([], []));

    private static void AssertDisagrees(LoggedCall plain, LoggedCall woven, string reason) =>
        Assert.Contains(reason, Comparison.Disagreement([plain], [woven]), StringComparison.Ordinal);
}
