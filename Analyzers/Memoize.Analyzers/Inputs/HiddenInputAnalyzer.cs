namespace Memoize.Analyzers.Inputs;

/// <summary>Reports what a result depends on, when neither its key nor its lifetime accounts for it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class HiddenInputAnalyzer()
    : MemberAnalyzer(Rules.Clock, Rules.Randomness, Rules.Culture, Rules.Environment, Rules.File)
{
    protected override void Analyze(MemoizedMember member)
    {
        var steps = Step.ReachedFrom(member.Body, member);
        var cover = new Cover(member, steps);
        var reported = new HashSet<(IOperation Origin, string Rule)>();
        foreach (var step in steps.Where(step => step.AffectsResult))
        {
            if (HiddenInput.ReadBy(step.Operation) is not { } input || cover.Includes(input, step)
                || Generators.IsOnlyReturned(step, member))
            {
                continue;
            }

            // One warning is enough for new FileInfo(path).Length or DateTime.Now.ToString(...).ToUpper().
            var isRepeat = step.Origin.Ancestors().Prepend(step.Origin)
                .Any(outer => reported.Contains((outer, input.Rule.Id)));
            if (!isRepeat)
            {
                reported.Add((step.Origin, input.Rule.Id));
                var source = step.IsInHelper ? $"{input.Source} in '{HelperName(step.Origin)}'" : input.Source;
                member.Report(input.Rule.At(
                    step.Origin.Syntax.GetLocation(), FindPlaceToFix(member, input, step), member.Name, source));
            }
        }
    }

    private static string HelperName(IOperation call) =>
        call.Callee()!.AssociatedSymbol?.Name ?? (call as IObjectCreationOperation)?.Type?.Name ?? call.Callee()!.Name;

    private static Location? FindPlaceToFix(MemoizedMember member, HiddenInput input, Step step) => input.Rule.Id switch
    {
        RuleIds.Culture => member.MarkLocation,
        RuleIds.File when !step.IsInHelper && input.Path is { } path && FileReads.CanRepeat(path) =>
            path.Syntax.GetLocation(),
        _ => null,
    };
}
