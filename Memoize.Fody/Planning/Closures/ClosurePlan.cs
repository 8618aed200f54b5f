namespace Memoize.Fody.Planning.Closures;

/// <summary>Where a capturing function keeps its cache, and where that cache starts over.</summary>
/// <param name="Home">The innermost closure that the function uses.</param>
/// <param name="Parameter">The parameter that passes it, or null if it is <c>this</c>.</param>
/// <param name="Resets">The writes after which the closure stands for other variables than before.</param>
internal sealed record ClosurePlan(TypeReference Home, ParameterPlan? Parameter, IReadOnlyList<VariableAccess> Resets);
