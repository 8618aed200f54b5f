namespace Memoize.Analyzers.Calls;

/// <summary>Reports a delegate in a key that stays the same key while what it reads changes.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ChangingClosureAnalyzer() : CallAnalyzer(Rules.ChangingClosure)
{
    protected override void Analyze(MemoizedCall call)
    {
        // There no entry outlasts a call.
        if (call.Mark.Lifetime() == Lifetime.Call)
        {
            return;
        }

        foreach (var argument in call.Keys)
        {
            var names = PassedClosure.FunctionsIn(argument.Value, call)
                .SelectMany(function => new PassedClosure(call, function).ChangingInputs())
                .Select(place => $"'{place.Name}'").Distinct().ToList();
            if (names.Count > 0)
            {
                call.Report(Rules.ChangingClosure.At(
                    argument.Value.Syntax.GetLocation(), fixAt: null, call.Name, string.Join(" and ", names)));
            }
        }
    }
}
