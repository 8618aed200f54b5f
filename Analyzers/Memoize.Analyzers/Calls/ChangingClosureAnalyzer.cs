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
            var changes = (from function in PassedClosure.FunctionsIn(argument.Value, call)
                           let closure = new PassedClosure(call, function)
                           from place in closure.ChangingInputs()
                           select (closure, place)).ToList();
            if (changes.Count > 0)
            {
                var names = string.Join(" and ", changes.Select(change => $"'{change.place.Name}'").Distinct());
                var fixAt = changes is [var (closure, place)] ? closure.UseToCopy(place) : null;
                call.Report(Rules.ChangingClosure.At(argument.Value.Syntax.GetLocation(), fixAt, call.Name, names));
            }
        }
    }
}
