namespace Memoize.Analyzers.Calls;

/// <summary>Reports a write to a captured variable that can come between two calls of a memoized function.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ReassignedCaptureAnalyzer() : MemberAnalyzer(Rules.ReassignedCapture)
{
    protected override void Analyze(MemoizedMember member)
    {
        // With Lifetime = Call no entry outlasts a call, and a Key method may include the variable.
        if (member.Body.Parent is null || member.Lifetime == Lifetime.Call
            || member.Method.MethodKind is not (MethodKind.LocalFunction or MethodKind.AnonymousFunction))
        {
            return;
        }

        var inputs = new Captures(member.Body, member.BodyOf).Inputs;
        foreach (var key in member.MethodsNamedBy("Key").Select(member.BodyOf).OfType<IOperation>())
        {
            inputs.ExceptWith(new Captures(key, member.BodyOf).Inputs);
        }

        var surroundings = member.Body.Root().Descendants().Where(step => !member.Contains(step.Syntax)).ToList();
        var calls = FindCalls(member, surroundings);
        foreach (var target in surroundings)
        {
            if (Place.WrittenAt(target) is { IsVariable: true } variable && inputs.Contains(variable)
                && target.Writer() is { } write && calls.Surround(write))
            {
                member.Report(
                    Rules.ReassignedCapture.At(write.Syntax.GetLocation(), fixAt: null, member.Name, variable.Name));
            }
        }
    }

    private static CallOrder FindCalls(MemoizedMember member, List<IOperation> surroundings)
    {
        var function = member.Body;
        var holder = function.Ancestors().OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol;
        var uses = surroundings.FindAll(step => function is ILocalFunctionOperation
            ? step.Callee().Is(member.Method)
            : step is ILocalReferenceOperation local && local.Local.Is(holder));
        var calls = uses.FindAll(use => !use.Ancestors().Any(outer => outer.CallsMemo("For")));
        var clears = surroundings.FindAll(step => step.CallsMemo("ClearAll")
            || (step.Callee().FullName() == Symbols.Clear && uses.Count > calls.Count));

        // A loop that also holds the function gives each iteration a cache of its own.
        return new CallOrder(calls, clears, outer => outer.Syntax.Contains(function.Syntax));
    }
}
