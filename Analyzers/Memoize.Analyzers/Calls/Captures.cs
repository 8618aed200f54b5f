namespace Memoize.Analyzers.Calls;

/// <summary>What a function uses from outside, itself or through the local functions that it calls.</summary>
internal sealed class Captures
{
    public Captures(IOperation function, Func<IMethodSymbol, IOperation?> bodyOf)
    {
        var functions = new List<IOperation> { function };
        for (var index = 0; index < functions.Count; index++)
        {
            var callees = functions[index].Descendants().Select(Operations.Callee)
                .Where(callee => callee?.MethodKind == MethodKind.LocalFunction)
                .Select(callee => bodyOf(callee!));
            functions.AddRange([.. callees.OfType<IOperation>().Distinct().Except(functions)]);
        }

        Uses = [.. functions.SelectMany(body => body.Descendants()).Where(use => use.Parent is not INameOfOperation)];
        var places = Uses.Select(Place.Of).OfType<Place>().Distinct().ToList();
        Inputs = [.. places.Except(Uses.Select(Place.WrittenAt).OfType<Place>())];
        Declarations = [.. places.Where(place => place.IsVariable)
            .SelectMany(place => place.Symbol.DeclaringSyntaxReferences).Select(source => source.GetSyntax())
            .Where(declaration => !functions.Any(body => body.Syntax.Contains(declaration)))];
    }

    public List<IOperation> Uses { get; }

    /// <summary>What it only reads. What it assigns, such as a counter, is its output.</summary>
    public HashSet<Place> Inputs { get; }

    /// <summary>Where the variables are declared.</summary>
    public List<SyntaxNode> Declarations { get; }
}
