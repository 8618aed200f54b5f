using Memoize.Verifier.Loading;
using Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>Checks that a method's debug information describes the instructions and locals that it has.</summary>
internal static class SymbolCheck
{
    public static IEnumerable<Fault> Run(MethodDefinition method, Symbols symbols)
    {
        var starts = method.Body.Instructions.Select(instruction => instruction.Offset).ToHashSet();
        foreach (var point in symbols.SequencePoints(method).Where(point => !starts.Contains(point.Offset)))
        {
            yield return new Fault(Rule.Symbols, "a sequence point is not at an instruction", method, point.Offset);
        }

        foreach (var (start, end, locals) in symbols.Scopes(method))
        {
            if (!starts.Contains(start) || !(starts.Contains(end) || end == method.Body.CodeSize))
            {
                yield return new Fault(Rule.Symbols, "a scope does not start and end at instructions", method, start);
            }

            foreach (var (name, _) in locals.Where(local => local.Index >= method.Body.Variables.Count))
            {
                yield return new Fault(Rule.Symbols, $"the variable '{name}' has no local", method, start);
            }
        }
    }
}
