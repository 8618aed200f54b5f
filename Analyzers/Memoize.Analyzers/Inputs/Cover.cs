namespace Memoize.Analyzers.Inputs;

/// <summary>The options and dependencies by which a member's author has accounted for hidden inputs.</summary>
internal sealed class Cover(MemoizedMember member, List<Step> steps)
{
    public bool Includes(HiddenInput input, Step read) =>
        member.Has("Lifetime") || IsInKey(input) || input.Rule.Id switch
        {
            // Expiry does not help here: callers in two cultures are wrong for each other at the same moment.
            RuleIds.Culture => member.Has("VaryByCulture"),
            RuleIds.File => Ends || Calls("DependOnFile").Any(dependency => MayBeSameFile(dependency, read, input)),
            _ => Ends,
        };

    // ExpireAfterIdle and MaxSize are missing, because they never end an entry that stays in use.
    private bool Ends =>
        member.Has("ExpireAfter") || member.Has("RefreshAfter") || member.Has("ExpireAfterUses") || member.Has("Store")
        || Calls("ExpireIn").Any() || Calls("DependOnTag").Any();

    private IEnumerable<Step> Calls(string name) => steps.Where(step => step.Operation.CallsMemo(name));

    private bool IsInKey(HiddenInput input) => member.MethodsNamedBy("Key").Select(member.BodyOf).OfType<IOperation>()
        .SelectMany(body => Step.ReachedFrom(body, member))
        .Any(step => HiddenInput.ReadBy(step.Operation)?.Rule.Id == input.Rule.Id);

    private bool MayBeSameFile(Step dependency, Step read, HiddenInput input) =>
        dependency.IsInHelper || read.IsInHelper
        || Identify(dependency.Operation.Arguments()[0].Value) is not { } watched
        || Identify(input.Path) is not { } opened
        || watched.Equals(opened);

    /// <summary>A constant path, or the parameter that holds one. Null for any other expression.</summary>
    private object? Identify(IOperation? path) => path?.ConstantValue.Value
        ?? member.Method.Parameters.FirstOrDefault(parameter => parameter.Is(path.Variable()));
}
