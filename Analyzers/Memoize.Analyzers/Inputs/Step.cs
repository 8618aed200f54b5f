namespace Memoize.Analyzers.Inputs;

/// <summary>An operation that runs when a memoized body does, in the body itself or in a helper.</summary>
/// <param name="Origin">The operation in the member's own text that is this one, or leads to it.</param>
/// <param name="AffectsResult">False in log messages, exceptions and uncached results.</param>
internal sealed record Step(IOperation Operation, IOperation Origin, bool AffectsResult)
{
    public bool IsInHelper => Operation != Origin;

    public static List<Step> ReachedFrom(IOperation body, MemoizedMember member)
    {
        var steps = new List<Step>();
        var seen = new HashSet<(SyntaxNode Body, bool AffectsResult)> { (body.Syntax, true) };
        var pending = new Queue<(IOperation Body, Step? Call, int Depth)>([(body, null, 0)]);
        while (pending.Count > 0)
        {
            var (current, call, depth) = pending.Dequeue();
            foreach (var operation in Bodies.Steps(current))
            {
                var origin = call is null || member.Contains(operation.Syntax) ? operation : call.Origin;
                var step = new Step(operation, origin, (call?.PassesBack ?? true) && !IsAside(operation));
                steps.Add(step);

                // A memoized helper gets advice of its own.
                if (depth < Bodies.MostDepth && operation.Callee() is { } helper && helper.Mark() is null
                    && member.BodyOf(helper) is { } next && seen.Add((next.Syntax, step.PassesBack)))
                {
                    pending.Enqueue((next, step, depth + 1));
                }
            }
        }

        return steps;
    }

    // A method whose value nobody takes is most likely there to log or to check.
    private bool PassesBack => AffectsResult && (Operation.Callee()!.MethodKind == MethodKind.LocalFunction
        || Operation.Arguments().Any(argument => argument.Parameter?.RefKind is RefKind.Out or RefKind.Ref)
        || Operation.Parent is not (IExpressionStatementOperation
            or IAwaitOperation { Parent: IExpressionStatementOperation }));

    private static bool IsAside(IOperation operation) => operation.Ancestors().Any(outer =>
        outer is IThrowOperation || outer.CallsMemo("DoNotCache")
        || (outer is IInvocationOperation call && IsLogging(call)));

    private static bool IsLogging(IInvocationOperation call) =>
        call.TargetMethod.ReturnsVoid
        && (call.TargetMethod.ContainingType.FullName()
                is "System.Console" or "System.Diagnostics.Debug" or "System.Diagnostics.Trace"
            || call.Instance?.Callee()?.ContainingType.FullName() == "System.Console"
            || call.TargetMethod.ContainingType.Name is "Log" or "Logger" or "ILog" or "ILogger" or "LoggerExtensions"
            || call.TargetMethod.Name == "Log");
}
