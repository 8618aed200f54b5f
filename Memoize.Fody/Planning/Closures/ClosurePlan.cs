namespace Memoize.Fody.Planning.Closures;

/// <summary>Where a capturing function keeps its cache, and when it stops using what is in it.</summary>
/// <param name="Home">The innermost closure that the function uses. It holds the cache.</param>
/// <param name="Outer">The other closures whose variables may change. The version of each joins the key.</param>
internal sealed record ClosurePlan(ClosureUse Home, IReadOnlyList<ClosureUse> Outer);

/// <summary>A closure, as one function reaches it.</summary>
/// <param name="Type">The closure's class or struct.</param>
/// <param name="Parameter">Where the way to it starts, or null for <c>this</c>.</param>
/// <param name="Path">The fields that lead on from there.</param>
internal sealed record ClosureUse(TypeReference Type, ParameterPlan? Parameter, IReadOnlyList<FieldUse> Path)
{
    /// <summary>The writes after which the function may give other results than before.</summary>
    public IReadOnlyList<VariableAccess> Resets { get; init; } = [];
}
