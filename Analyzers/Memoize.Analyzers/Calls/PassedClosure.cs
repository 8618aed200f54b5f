using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Memoize.Analyzers.Calls;

/// <summary>
/// A lambda or local function in the key of a call. Two delegates are the same key if they have the same code and the
/// same variables, whatever those hold. A variable is a new one each time that its declaration is reached.
/// </summary>
internal sealed class PassedClosure(MemoizedCall call, IOperation function)
{
    private readonly Captures _captures = new(function, call.BodyOf);
    private readonly List<IOperation> _steps = [.. call.Operation.Root().Descendants()];

    /// <summary>The functions that an argument holds, also by way of a local that is assigned once.</summary>
    public static IEnumerable<IOperation> FunctionsIn(IOperation value, MemoizedCall call, int depth = 0) =>
        Values.Parts(value).SelectMany(part => part switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => [lambda],
            IDelegateCreationOperation { Target: IMethodReferenceOperation { Method: var method } reference }
                when reference.Instance is null or IInstanceReferenceOperation && call.BodyOf(method) is { } body =>
                [body],
            ILocalReferenceOperation { Type.TypeKind: TypeKind.Delegate } local
                when depth < Bodies.MostDepth && Values.AssignedTo(local) is [var only] =>
                FunctionsIn(only, call, depth + 1),
            _ => [],
        });

    /// <summary>What the function reads, and the caller can change between an earlier call and this one.</summary>
    public IEnumerable<Place> ChangingInputs()
    {
        var clears = _steps.FindAll(step => step.CallsMemo("ClearAll") || step.CallsMemo("Invalidate")
            || step.CallsMemo("InvalidateTag") || step.Callee().FullName() == Symbols.Clear);
        var orders = Repetitions().Select(calls => new CallOrder(calls, clears, StartsAfresh)).ToList();
        return (from target in _steps
                let place = Place.WrittenAt(target)
                where place is not null && _captures.Inputs.Contains(place) && !IsInKey(place)
                let write = target.Writer()!
                where !Initializes(write, place)
                where orders.Any(order => order.Surround(write)) || IsInLoopBody(write)
                select place).Distinct();
    }

    /// <summary>Where the lambda reads the variable, if a copy made before the statement could stand in.</summary>
    public Location? UseToCopy(Place place)
    {
        var uses = _captures.Uses.FindAll(use => Place.Of(use) == place);
        var statement = call.Operation.Syntax.AncestorsAndSelf()
            .FirstOrDefault(node => node is StatementSyntax or ArrowExpressionClauseSyntax);
        var isAssignedThere = _steps.Exists(step => Place.WrittenAt(step) == place
            && step.Syntax.SpanStart >= statement?.SpanStart && step.Syntax.SpanStart < call.Operation.Syntax.Span.End);
        return place.IsVariable && !isAssignedThere && call.Operation.Syntax.Contains(function.Syntax)
            && uses.TrueForAll(use => use.FunctionAround() == function)
            ? uses[0].Syntax.GetLocation()
            : null;
    }

    // A value that is made on first use is assigned once.
    private static bool Initializes(IOperation write, Place place) => write is ICoalesceAssignmentOperation
        || write.Ancestors().OfType<IConditionalOperation>().Select(choice => choice.Condition).Any(test =>
            test is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals }
                or IIsPatternOperation { Pattern: IConstantPatternOperation }
            && test.Descendants().Any(side => Place.Of(side) == place)
            && test.Descendants().Any(side => side.ConstantValue is { HasValue: true, Value: null }));

    /// <summary>This call after its like; and the calls of the local function that it stands in.</summary>
    private IEnumerable<List<IOperation>> Repetitions()
    {
        yield return _steps.FindAll(step => step == call.Operation
            || (step.Syntax.SpanStart < call.Operation.Syntax.SpanStart && MayHaveSameKey(step)));
        if (call.Operation.FunctionAround() is ILocalFunctionOperation outer && !StartsAfresh(outer))
        {
            yield return _steps.FindAll(step => step is IInvocationOperation && step.Callee().Is(outer.Symbol));
        }
    }

    private bool MayHaveSameKey(IOperation other) =>
        other.Callee().Is(call.Method)
        && (call.Owner is null || call.Owner is IInstanceReferenceOperation
            || (Place.Of(call.Owner) is { } owner && owner == Place.Of(other.Instance()!)))
        && other.Arguments().Any(argument => FunctionsIn(argument.Value, call).Contains(function))
        && !call.Keys.Any(key => other.Arguments().Any(argument => argument.Parameter.Is(key.Parameter)
            && argument.Value.ConstantValue is { HasValue: true, Value: var earlier }
            && key.Value.ConstantValue is { HasValue: true, Value: var later } && !Equals(earlier, later)));

    // As in Apply(x => x * i, i) and calculators[i].Apply(x => x * i).
    private bool IsInKey(Place place) => call.Keys.Select(key => key.Value).Append(call.Owner).OfType<IOperation>()
        .SelectMany(value => value.DescendantsAndSelf())
        .Any(step => Place.Of(step) == place && step.FunctionAround() == call.Operation.FunctionAround());

    private bool StartsAfresh(IOperation outer) =>
        _captures.Declarations.Any(declaration => CallOrder.Repeats(outer, declaration))
        || (call.Owner is IObjectCreationOperation)
        || (call.Owner.Variable()?.DeclaringSyntaxReferences is [var owner]
            && CallOrder.Repeats(outer, owner.GetSyntax()));

    // A lambda that LINQ or ForEach runs is a loop.
    private bool IsInLoopBody(IOperation write) =>
        call.Operation.FunctionAround() is { Parent.Parent: IArgumentOperation { Parent: { } runner } } body
        && body == write.FunctionAround() && !StartsAfresh(body)
        && runner.Callee() is { } method && (method.IsIn("System.Linq") || method.Name is "For" or "ForEach");
}
