namespace Memoize.Fody.Planning.Writers;

/// <summary>A method that is marked <c>[Invalidates]</c>, and what it drops.</summary>
internal sealed record WriterPlan(MethodDefinition Method, IReadOnlyList<TargetPlan> Targets);

/// <summary>One memoized member that a writer invalidates.</summary>
/// <param name="Method">The method or getter.</param>
/// <param name="PassesThis">Whether the writer's <c>this</c> is its instance.</param>
/// <param name="Arguments">The writer's parameter for each of its own that is in the key. Null for all entries.</param>
internal sealed record TargetPlan(MethodUse Method, bool PassesThis, IReadOnlyList<ParameterPlan?>? Arguments);
