namespace Memoize.Fody.Planning.Unchanged;

/// <summary>The stack and the variables of a body that is read from top to bottom, until nothing changes.</summary>
internal sealed class Frame
{
    // All that each variable is ever given. It holds wherever the last assignment is not known.
    private readonly Dictionary<object, Value> _everAssigned = [];
    private readonly HashSet<object> _used = [];
    private readonly HashSet<object> _exposed = [];
    private readonly Dictionary<Instruction, State> _atTargets = [];
    private readonly TypeReference _object;
    private State? _state;
    private bool _isStale = true;

    public Frame(MethodBody body)
    {
        _object = body.Method.Module.TypeSystem.Object;
        foreach (var handler in body.ExceptionHandlers)
        {
            var catches = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;
            _atTargets[handler.HandlerStart] = _atTargets[handler.FilterStart ?? handler.HandlerStart] =
                new State(catches ? [Value.Old(handler.CatchType ?? _object)] : [], []);
        }
    }

    /// <summary>Starts a pass, unless the last one changed nothing that it had already used.</summary>
    public bool StartPass()
    {
        var isNeeded = _isStale;
        _isStale = false;
        _used.Clear();
        _state = new State([], []);
        return isNeeded;
    }

    public void Push(Value value) => _state!.Stack.Add(value);

    /// <summary>The topmost values, in the order in which they were pushed.</summary>
    public Value[] Pop(int count)
    {
        var stack = _state!.Stack;

        // A method that the runtime suspends is declared to return a task, but returns nothing.
        stack.InsertRange(0, Enumerable.Repeat(Value.Old(_object), Math.Max(0, count - stack.Count)));
        var values = new Value[count];
        stack.CopyTo(stack.Count - count, values, 0, count);
        stack.RemoveRange(stack.Count - count, count);
        return values;
    }

    public Value Load(object variable)
    {
        if (!_exposed.Contains(variable) && _state!.LastAssigned.TryGetValue(variable, out var value))
        {
            return value;
        }

        _used.Add(variable);
        return EverAssigned(variable);
    }

    public void Assign(object variable, Value value, TypeReference type)
    {
        // A Debug build has a variable for every condition, and each branch would copy them all.
        if (!type.IsPrimitive)
        {
            _state!.LastAssigned[variable] = value;
        }

        Add(variable, value, type);
    }

    /// <summary>Adds a value that the variable may hold at any time.</summary>
    public void Add(object variable, Value value, TypeReference type)
    {
        var joined = Join(EverAssigned(variable), value, type);
        _isStale |= joined != EverAssigned(variable) && _used.Contains(variable);
        _everAssigned[variable] = joined;
    }

    /// <summary>Notes that the variable's address is taken, so that its last assignment says nothing.</summary>
    public void Expose(object variable) => _isStale |= _exposed.Add(variable);

    /// <summary>Notes that other code may store items in this array.</summary>
    public void Release(Value array)
    {
        if (array.Allocation is { } allocation)
        {
            Add(allocation, Value.Old(null), _object);
        }
    }

    /// <summary>False if no path to the instruction has been found yet.</summary>
    public bool Enter(Instruction instruction)
    {
        if (_atTargets.TryGetValue(instruction, out var arriving))
        {
            _state = Join(arriving, _state);
        }

        return _state is not null;
    }

    public void Leave(Instruction instruction)
    {
        // A finally block may run on the way.
        var state = instruction.OpCode.Code is Code.Leave or Code.Leave_S ? new State([], []) : _state!;
        foreach (var target in Closures.Repetition.Targets(instruction))
        {
            var known = _atTargets.TryGetValue(target, out var earlier) ? earlier : null;
            var joined = _atTargets[target] = known is null ? Join(state, null) : Join(known, state);
            _isStale |= target.Offset <= instruction.Offset && known?.IsSameAs(joined) != true;
        }

        if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
        {
            _state = null;
        }
    }

    private Value EverAssigned(object variable) =>
        _everAssigned.TryGetValue(variable, out var value) ? value : Value.Nothing;

    private State Join(State first, State? second) => second is null
        ? new State([.. first.Stack], new(first.LastAssigned))
        : new State(
            [.. first.Stack.Zip(second.Stack, (a, b) => Join(a, b, _object))],
            first.LastAssigned.Where(entry => second.LastAssigned.ContainsKey(entry.Key)).ToDictionary(
                entry => entry.Key,
                entry => Join(entry.Value, second.LastAssigned[entry.Key], BodyReader.TypeOf(entry.Key))));

    private Value Join(Value first, Value second, TypeReference common)
    {
        var joined = first.Join(second, common);
        if (joined.Allocation is null)
        {
            Release(first);
            Release(second);
        }

        return joined;
    }

    private sealed record State(List<Value> Stack, Dictionary<object, Value> LastAssigned)
    {
        public bool IsSameAs(State other) => Stack.SequenceEqual(other.Stack)
            && LastAssigned.Count == other.LastAssigned.Count
            && LastAssigned.All(entry => entry.Value == other.LastAssigned[entry.Key]);
    }
}
