namespace Memoize.Analyzers.Inputs;

/// <summary>Tells drawing from a random generator from handing the generator itself to the caller.</summary>
internal static class Generators
{
    public static bool IsOnlyReturned(Step step, MemoizedMember member) =>
        step.Operation.Type.FullName() == "System.Random"
        && step.Origin.Type.FullName() == "System.Random"
        && IsReturned(step.Origin, member.Body)
        && (!step.IsInHelper || IsReturned(step.Operation, step.Operation.Root()));

    private static bool IsReturned(IOperation value, IOperation body)
    {
        var results = Values.Returns(body).Select(exit => exit.ReturnedValue).OfType<IOperation>()
            .SelectMany(Values.Parts).SelectMany(Unwrapped).ToList();
        return value.Parent is IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local }
            ? Values.UsesOf(local.Symbol, value).All(results.Contains)
            : results.Contains(value);
    }

    private static IEnumerable<IOperation> Unwrapped(IOperation result) =>
        result.Callee() is { } maker && maker.IsIn("System.Threading.Tasks")
            ? result.Arguments().SelectMany(argument => Values.Parts(argument.Value))
            : [result];
}
