namespace Memoize.Analyzers.Calls;

/// <summary>Where the method around a memoized local function or lambda calls it, in the order of the text.</summary>
internal sealed class FunctionUses
{
    private readonly IOperation _function;
    private readonly List<IOperation> _calls;
    private readonly List<IOperation> _clears;

    public FunctionUses(MemoizedMember member)
    {
        _function = member.Body;
        Surroundings = [.. _function.Ancestors().Last().Descendants().Where(step => !member.Contains(step.Syntax))];

        var holder = _function.Ancestors().OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol;
        var uses = Surroundings.Where(step => _function is ILocalFunctionOperation
            ? step.Callee().Is(member.Method)
            : step is ILocalReferenceOperation local && local.Local.Is(holder)).ToList();
        _calls = uses.FindAll(use => !use.Ancestors().Any(outer => outer.CallsMemo("For")));
        _clears = Surroundings.FindAll(step => step.CallsMemo("ClearAll")
            || (step.Callee().FullName() == "Memoize.MemoCache.Clear" && uses.Count > _calls.Count));
    }

    /// <summary>The rest of the enclosing member.</summary>
    public List<IOperation> Surroundings { get; }

    /// <summary>Whether one call can come before the write and another after it, with no clearing between.</summary>
    public bool Surround(IOperation write)
    {
        if (_clears.Any(clear => StatementsAround(clear) == StatementsAround(write)))
        {
            return false;
        }

        // A loop that also holds the function gives each iteration a cache of its own.
        var loops = write.Ancestors().OfType<ILoopOperation>().Where(loop => !loop.Syntax.Contains(_function.Syntax));
        var end = write.Syntax.Span.End;
        var before = _calls.FindAll(call => call.Syntax.Span.End <= end && !ExcludeEachOther(call, write));
        return _calls.Any(call => loops.Any(loop => Repeats(loop, call) && Repeats(loop, write)))
            || before.Any(call => call is IMethodReferenceOperation { Parent.Parent: not IArgumentOperation })
            || (before.Count > 0 && _calls.Any(call => call.Syntax.Span.End > end && !ExcludeEachOther(call, write)))
            || (_calls.Count > 1 && FunctionAround(write) is { } other && !other.Syntax.Contains(_function.Syntax));
    }

    private static bool Repeats(ILoopOperation loop, IOperation step) =>
        loop.Syntax.Contains(step.Syntax)
        && !(loop is IForLoopOperation counted && counted.Before.Any(start => start.Syntax.Contains(step.Syntax)));

    private static bool ExcludeEachOther(IOperation first, IOperation second) =>
        first.Ancestors().OfType<IConditionalOperation>().Any(choice => choice.WhenFalse is { Syntax: var no }
            && choice.WhenTrue.Syntax is var yes
            && ((yes.Contains(first.Syntax) && no.Contains(second.Syntax))
                || (no.Contains(first.Syntax) && yes.Contains(second.Syntax))));

    private static IOperation? FunctionAround(IOperation step) =>
        step.Ancestors().FirstOrDefault(outer => outer is ILocalFunctionOperation or IAnonymousFunctionOperation);

    private static IOperation? StatementsAround(IOperation step) =>
        step.Ancestors().FirstOrDefault(outer => outer is IBlockOperation);
}
