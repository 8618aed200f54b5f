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

        var inputs = CapturedInputs(member, member.Body);
        foreach (var key in member.MethodsNamedBy("Key").Select(member.BodyOf).OfType<IOperation>())
        {
            inputs.ExceptWith(CapturedInputs(member, key));
        }

        var uses = new FunctionUses(member);
        foreach (var target in uses.Surroundings)
        {
            if (target is ILocalReferenceOperation { IsDeclaration: false } or IParameterReferenceOperation
                && inputs.Contains(target.Variable()!) && target.Writer() is { } write && uses.Surround(write))
            {
                member.Report(Rules.ReassignedCapture.At(
                    write.Syntax.GetLocation(), fixAt: null, member.Name, target.Variable()!.Name));
            }
        }
    }

    /// <summary>What the function only reads. What it assigns, such as a counter, is its output.</summary>
    private static HashSet<ISymbol> CapturedInputs(MemoizedMember member, IOperation function)
    {
        var functions = new List<IOperation> { function };
        for (var index = 0; index < functions.Count; index++)
        {
            var callees = functions[index].Descendants().Select(Operations.Callee)
                .Where(callee => callee?.MethodKind == MethodKind.LocalFunction)
                .Select(callee => member.BodyOf(callee!));
            functions.AddRange([.. callees.OfType<IOperation>().Distinct().Except(functions)]);
        }

        var uses = functions.SelectMany(body => body.Descendants())
            .Where(use => use is ILocalReferenceOperation or IParameterReferenceOperation)
            .Where(use => use.Parent is not INameOfOperation).ToList();
        var inputs = new HashSet<ISymbol>(uses.Select(use => use.Variable()!), SymbolEqualityComparer.Default);
        inputs.ExceptWith(uses.Where(use => use.Writer() is not null).Select(use => use.Variable()!));
        return inputs;
    }
}
