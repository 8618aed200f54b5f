namespace Memoize.Fody.Planning.Calls;

/// <summary>The methods of the module that the marked ones can reach. Each body is read once.</summary>
internal sealed class CallGraph
{
    private readonly Dictionary<MethodDefinition, CallNode> _methods = [];
    private readonly Dictionary<(string Type, string Name, int Arity), CallNode> _slots = [];
    private readonly Queue<(MethodDefinition, CallNode)> _unread = [];
    private readonly Lazy<ILookup<(string, string, int), MethodDefinition>> _overrides;
    private readonly DelegateTargets _delegates;
    private readonly MemberIndex _index;

    public CallGraph(ModuleDefinition module, MemberIndex index, IEnumerable<MethodDefinition> roots)
    {
        _index = index;
        _delegates = new DelegateTargets(module);
        _overrides = new(() => IndexOverrides(module));
        foreach (var root in roots)
        {
            NodeOf(root);
        }

        while (_unread.Count > 0)
        {
            var (method, node) = _unread.Dequeue();
            Read(method, node);
        }
    }

    public IEnumerable<CallNode> Nodes => _methods.Values.Concat(_slots.Values);

    public CallNode this[MethodDefinition method] => _methods[method];

    /// <summary>For methods to which the weaver will add calls that may lead anywhere.</summary>
    public void NoteUnseenCode(IEnumerable<MethodDefinition> methods)
    {
        foreach (var method in methods.Where(_methods.ContainsKey))
        {
            _methods[method].RunsUnseenCode = true;
        }
    }

    private static ILookup<(string, string, int), MethodDefinition> IndexOverrides(ModuleDefinition module) => (
        from type in module.GetTypes()
        let candidates = type.Methods
            .Where(method => method.HasBody && (method.IsVirtual || method.HasOverrides)).ToList()
        where candidates.Count > 0
        from supertype in type.Supertypes()
        from method in candidates
        select (Slot: SlotOf(supertype, method), Method: method)).ToLookup(entry => entry.Slot, entry => entry.Method);

    private static (string, string, int) SlotOf(TypeReference type, MethodReference method) =>
        (type.GetElementType().FullName, method.ShortName(), method.Parameters.Count);

    private CallNode NodeOf(MethodDefinition method)
    {
        if (!_methods.TryGetValue(method, out var node))
        {
            _methods[method] = node = new CallNode();
            _unread.Enqueue((method, node));
        }

        return node;
    }

    // All calls of one virtual method share a node, so that the edges number callers plus overrides.
    private CallNode OverridesOf(MethodReference method)
    {
        var slot = SlotOf(method.DeclaringType, method);
        if (!_slots.TryGetValue(slot, out var node))
        {
            _slots[slot] = node = new CallNode();
            node.Callees.AddRange(_overrides.Value[slot].Select(NodeOf));
        }

        return node;
    }

    private CallNode TargetsOf(MethodReference invoke)
    {
        var slot = (invoke.DeclaringType.FullName, invoke.Name, invoke.Parameters.Count);
        if (!_slots.TryGetValue(slot, out var node))
        {
            _slots[slot] = node = new CallNode();
            foreach (var address in _delegates.Of(invoke.DeclaringType))
            {
                AddCall(node, address, (MethodReference)address.Operand);
            }
        }

        return node;
    }

    private void Read(MethodDefinition method, CallNode node)
    {
        if (!method.HasBody)
        {
            node.RunsUnseenCode = true;
            return;
        }

        node.Callees.AddRange((method.StateMachine()?.Methods ?? []).Select(NodeOf));
        foreach (var instruction in method.Body.Instructions)
        {
            node.RunsUnseenCode |= instruction.OpCode.Code == Code.Calli;
            if (instruction.Operand is MethodReference callee && instruction.OpCode.Code != Code.Ldtoken)
            {
                AddCall(node, instruction, callee);
            }
        }
    }

    private void AddCall(CallNode node, Instruction instruction, MethodReference callee)
    {
        var receiver = instruction.Previous is { OpCode.Code: Code.Constrained, Operand: TypeReference type }
            ? type
            : null;
        var isDispatched = instruction.OpCode.Code is Code.Callvirt or Code.Ldvirtftn || receiver is not null;
        if (DelegateTargets.IsInvoke(callee))
        {
            node.InvokesDelegate = node.RunsUnseenCode = true;
            node.Callees.Add(TargetsOf(callee));
            return;
        }

        if (_index.Local(callee) is { } local)
        {
            node.Callees.Add(NodeOf(local));
            if (!isDispatched || !local.IsVirtual || local.IsFinal || local.DeclaringType.IsSealed)
            {
                return;
            }
        }
        else if (InertMembers.Contains(callee, receiver))
        {
            return;
        }

        var onlyCompares = InertMembers.OnlyCompares(callee, receiver) && _index.Local(callee) is null;
        node.Compares |= onlyCompares;
        node.RunsUnseenCode |= !onlyCompares;
        node.StartsWork |= WorkStarters.Contains(callee);

        // A foreach disposes of a collection's struct enumerator through the interface, which no other type answers.
        if (isDispatched && !(onlyCompares && receiver is { IsValueType: true }))
        {
            node.Callees.Add(OverridesOf(callee));
        }
    }
}
