namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// The stack and the variables of a body that is read from top to bottom. A variable holds everything that is ever
/// assigned to it, so loops and exception handlers need no care, except for another pass.
/// </summary>
internal sealed class Frame
{
    private readonly Dictionary<object, Value> _variables = [];
    private readonly Dictionary<Instruction, List<Value>> _stacksAtTargets = [];
    private readonly HashSet<object> _used = [];
    private readonly TypeReference _object;
    private List<Value> _stack = [];
    private bool _isStale = true;

    public Frame(MethodBody body)
    {
        _object = body.Method.Module.TypeSystem.Object;
        foreach (var handler in body.ExceptionHandlers
            .Where(handler => handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter))
        {
            _stacksAtTargets[handler.HandlerStart] = [Value.Old(handler.CatchType ?? _object)];
            _stacksAtTargets[handler.FilterStart ?? handler.HandlerStart] = [Value.Old(handler.CatchType ?? _object)];
        }
    }

    /// <summary>Starts a pass, unless the last one changed nothing that it had already used.</summary>
    public bool StartPass()
    {
        var isNeeded = _isStale;
        _isStale = false;
        _used.Clear();
        return isNeeded;
    }

    public void Push(Value value) => _stack.Add(value);

    public Value Pop() => Pop(1)[0];

    /// <summary>The topmost values, in the order in which they were pushed.</summary>
    public Value[] Pop(int count)
    {
        // Only unreachable code finds too few.
        _stack.InsertRange(0, Enumerable.Repeat(Value.Old(_object), Math.Max(0, count - _stack.Count)));
        var values = new Value[count];
        _stack.CopyTo(_stack.Count - count, values, 0, count);
        _stack.RemoveRange(_stack.Count - count, count);
        return values;
    }

    public Value Load(object variable)
    {
        _used.Add(variable);
        return Peek(variable);
    }

    public Value Peek(object variable) => _variables.TryGetValue(variable, out var value) ? value : Value.Nothing;

    public void Store(object variable, Value value, TypeReference type)
    {
        var joined = Peek(variable).Join(value, type);
        _isStale |= joined != Peek(variable) && _used.Contains(variable);
        _variables[variable] = joined;
    }

    public void Enter(Instruction instruction)
    {
        if (_stacksAtTargets.TryGetValue(instruction, out var arriving))
        {
            _stack = Join(arriving, _stack);
        }
    }

    public void Leave(Instruction instruction)
    {
        if (_stack.Count > 0 && instruction.OpCode.Code is not (Code.Leave or Code.Leave_S))
        {
            foreach (var target in Closures.Repetition.Targets(instruction))
            {
                var known = _stacksAtTargets.TryGetValue(target, out var stack) ? stack : [];
                _stacksAtTargets[target] = Join(known, _stack);
                _isStale |= target.Offset <= instruction.Offset && !known.SequenceEqual(_stacksAtTargets[target]);
            }
        }

        if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
        {
            _stack.Clear();
        }
    }

    private List<Value> Join(List<Value> first, List<Value> second) => first.Count == 0 || second.Count == 0
        ? [.. first, .. second]
        : [.. first.Zip(second, (a, b) => a.Join(b, _object))];
}
