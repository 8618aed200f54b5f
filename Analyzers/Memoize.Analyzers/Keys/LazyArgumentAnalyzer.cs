using Memoize.Analyzers.Calls;

namespace Memoize.Analyzers.Keys;

/// <summary>Reports a lazy sequence in an argument, which makes the call run uncached.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LazyArgumentAnalyzer() : CallAnalyzer(Rules.LazyArgument)
{
    protected override void Analyze(MemoizedCall call)
    {
        var lazy = new LazySequences(call);
        foreach (var argument in call.Keys.Where(argument => call.Mark.IsPlainKey(argument.Parameter!)))
        {
            foreach (var sequence in Values.Parts(argument.Value).Where(part => lazy.Includes(part)))
            {
                var location = sequence.Syntax.GetLocation();
                var takesArray = TakesArray(sequence);
                var remedy = takesArray ? "Pass ToArray()" : "Make the parameter a collection";
                var canFix = takesArray && sequence is not IConditionalAccessOperation && !HasOverload(call.Method);
                call.Report(Rules.LazyArgument.At(
                    location, canFix ? location : null, call.Name, argument.Parameter!.Name, remedy));
            }
        }
    }

    private static bool TakesArray(IOperation sequence) =>
        sequence.Type!.IsA("System.Collections.Generic.IEnumerable")
        && ((sequence.Parent as IConversionOperation) ?? sequence).Type is { } wanted
        && (LazySequences.IsPlainSequence(wanted) || wanted.SpecialType == SpecialType.System_Object);

    // An array might choose the other method.
    private static bool HasOverload(IMethodSymbol method) => method.ContainingType.GetMembers(method.Name)
        .OfType<IMethodSymbol>().Any(other => !other.Is(method) && other.Parameters.Length == method.Parameters.Length);
}
