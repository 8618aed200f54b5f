namespace Memoize.Analyzers.Calls;

/// <summary>Calls that can share an entry, in the order of one member's text.</summary>
/// <param name="clears">The operations that drop the entries.</param>
/// <param name="startsAfresh">Whether each pass through a loop or a function has entries of its own.</param>
internal sealed class CallOrder(List<IOperation> calls, List<IOperation> clears, Func<IOperation, bool> startsAfresh)
{
    /// <summary>Whether one call can come before the write and another after it, with no clearing between.</summary>
    public bool Surround(IOperation write)
    {
        if (clears.Any(clear => StatementsAround(clear) == StatementsAround(write)))
        {
            return false;
        }

        var loops = write.Ancestors().OfType<ILoopOperation>()
            .Where(loop => !startsAfresh(loop) && !IsOnTheWayOut(write, loop))
            .Where(loop => !clears.Any(clear => StatementsAround(clear) == loop.Body));
        var end = write.Syntax.Span.End;
        var before = calls.FindAll(call => call.Syntax.Span.End <= end && !ExcludeEachOther(call, write));
        return calls.Any(call => loops.Any(loop => Repeats(loop, call.Syntax) && Repeats(loop, write.Syntax)))
            || before.Any(call => call is IMethodReferenceOperation { Parent.Parent: not IArgumentOperation })
            || (before.Count > 0 && calls.Any(call => call.Syntax.Span.End > end && !ExcludeEachOther(call, write)))
            || (calls.Count > 1 && write.FunctionAround() is { } other && !startsAfresh(other));
    }

    /// <summary>Whether the code is evaluated at each pass through the loop or the function.</summary>
    public static bool Repeats(IOperation loop, SyntaxNode code) =>
        loop.Syntax.Contains(code)
        && !(loop is IForLoopOperation counted && counted.Before.Any(start => start.Syntax.Contains(code)));

    private static bool IsOnTheWayOut(IOperation write, ILoopOperation loop) =>
        StatementsAround(write) is { Operations: [.., var last] } block && loop.Syntax.Contains(block.Syntax)
        && (last is IReturnOperation { Kind: OperationKind.Return } or IThrowOperation
            || (last is IBranchOperation branch && branch.Target.Is(loop.ExitLabel)));

    private static bool ExcludeEachOther(IOperation first, IOperation second) =>
        first.Ancestors().OfType<IConditionalOperation>().Any(choice => choice.WhenFalse is { Syntax: var no }
            && choice.WhenTrue.Syntax is var yes
            && ((yes.Contains(first.Syntax) && no.Contains(second.Syntax))
                || (no.Contains(first.Syntax) && yes.Contains(second.Syntax))));

    private static IBlockOperation? StatementsAround(IOperation step) =>
        step.Ancestors().OfType<IBlockOperation>().FirstOrDefault();
}
