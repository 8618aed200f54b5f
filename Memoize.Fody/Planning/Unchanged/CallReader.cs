namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Records what a call does: that of every method of the module that it may lead to.</summary>
internal sealed class CallReader(Recorder recorder)
{
    private Summaries Summaries => recorder.Summaries;

    public Value? Read(Instruction instruction, Value[] operands)
    {
        var method = (MethodReference)instruction.Operand;
        var type = method.DeclaringType;
        if (instruction.OpCode.Code != Code.Newobj)
        {
            var result = Read(CallAt(instruction, operands));
            return method.ReturnType.IsVoid() ? null : result;
        }

        if (type.IsDelegate())
        {
            MakeDelegate(instruction.Previous, operands[0]);
            return Value.Fresh(type);
        }

        var made = Value.Fresh(type.IsValueType ? new ByReferenceType(type) : type);
        var constructed = Read(new Call(method, [made, .. operands], IsDispatched: false) { MakesObject = true });
        if (Summaries.Index.Local(method) is null)
        {
            return constructed;
        }

        new Callbacks(recorder).OfNew(type, made);
        return type.IsValueType ? Value.Old(type) : made;
    }

    /// <summary>Counts the static constructor, which may run at any use of its type.</summary>
    public void Initialize(TypeDefinition type)
    {
        // One that runs before the first call of any method has started, if this is such a method.
        var hasStarted = !type.IsBeforeFieldInit && !type.HasGenericParameters
            && recorder.Cause?.Method.DeclaringType == type;
        if (type.Module != Summaries.Module)
        {
            if (!type.IsFramework())
            {
                recorder.RunUnseenCode();
            }
        }
        else if (!hasStarted && Summaries.Index.Named(type, ".cctor").FirstOrDefault() is MethodDefinition initializer)
        {
            recorder.Call(Summaries.Of(initializer), []);
        }
    }

    /// <summary>Calls exactly this method of the module, and returns the origin of its result.</summary>
    public Origin Run(MethodDefinition method, IReadOnlyList<Value> arguments)
    {
        if (!method.HasBody)
        {
            recorder.RunUnseenCode();
            return Origin.Old;
        }

        if (!method.DeclaringType.IsBeforeFieldInit)
        {
            Initialize(method.DeclaringType);
        }

        var result = recorder.Call(Summaries.Of(method), arguments);
        if (Summaries.PlanOf(method) is not { } plan)
        {
            return result;
        }

        // A cached result is as old as its entry, and a caller may have passed it in since.
        new Callbacks(recorder).OfCache(plan);
        return Origin.Old;
    }

    /// <summary>Calls the module's overrides and implementations of a method.</summary>
    public Origin Dispatch(Call call)
    {
        var (type, name, count) = (call.ReceiverType, call.Method.ShortName(), call.Method.Parameters.Count);
        var isLocal = Summaries.Index.Local(call.Method) is not null;
        var isOpen = isLocal && !IsRecordMember(call.Method);
        type = isLocal && type.Definition()?.Module != Summaries.Module ? call.Method.DeclaringType : type;

        // All such calls share a summary, so that the edges number callers plus overrides.
        var (summaries, arity) = (Summaries, call.Arguments.Count);
        var group = summaries.Of((type.FullName, name, count, arity, isOpen), summary =>
        {
            var inner = new Recorder(summaries, summary);
            summary.Assignments.Clear();
            List<Value> arguments = [.. Enumerable.Range(0, arity)
                .Select(index => new Value(Origin.Parameter(index), null) { Source = new Variable(summary, index) })];
            foreach (var (subtype, target) in summaries.Subtypes.Methods(type, name, count))
            {
                if (target.Module == summaries.Module && !target.IsAbstract)
                {
                    summary.Return(new CallReader(inner).Run(target, arguments));
                }

                if (isOpen && summaries.Subtypes.MayLeadElsewhere(subtype, target))
                {
                    inner.RunUnseenCode();
                }
            }
        });
        return recorder.Call(group, call.Arguments, onlyWrites: !isLocal && type.IsVague());
    }

    // Another assembly's record overrides these too, and is trusted as any key's Equals is.
    private static bool IsRecordMember(MethodReference method) =>
        method.Name is "<Clone>$" or "PrintMembers" or "get_EqualityContract" or "Equals"
        && method.ReturnType.Container() is null;

    private static Call CallAt(Instruction instruction, Value[] arguments)
    {
        var method = (MethodReference)instruction.Operand;
        var constraint = instruction.Previous is { OpCode.Code: Code.Constrained, Operand: TypeReference type }
            ? type
            : null;

        // Unless it is known to be a struct, the receiver may be an object that lies behind the address.
        if (constraint is { IsValueType: false } && method.HasThis)
        {
            arguments = [arguments[0].Part(constraint), .. arguments.Skip(1)];
        }

        var isDispatched = instruction.OpCode.Code is Code.Callvirt or Code.Ldvirtftn || constraint is not null;
        return new Call(method, arguments, isDispatched) { Constraint = constraint };
    }

    private Value Read(Call call)
    {
        var type = call.ResultType;
        if (Summaries.Index.Local(call.Method) is not { } method)
        {
            return new FrameworkCall(recorder, call).Read();
        }

        if (CompilerNames.IsInlineArrayAccessor(method))
        {
            return call.Arguments[0].View(type);
        }

        if (method.DeclaringType.IsDelegate())
        {
            return new FrameworkCall(recorder, call).Invoke();
        }

        new FrameworkCall(recorder, call).ReplaceSpans();
        var origin = call.IsDispatched && method is { IsVirtual: true, IsFinal: false }
            ? Dispatch(call)
            : Run(method, call.Arguments);
        origin = type.HidesSequence(method.ReturnType) ? Origin.Old : origin;
        return new Value(type.IsByReference || type.IsPointer || type.IsSpan() ? origin.Owned : origin, type);
    }

    // Whoever gets the delegate may call it with anything, and enumerate what it returns.
    private void MakeDelegate(Instruction address, Value target)
    {
        if (address is not { OpCode.Code: Code.Ldftn or Code.Ldvirtftn, Operand: MethodReference method })
        {
            recorder.RunUnseenCode();
            return;
        }

        var signature = new Call(method, [], IsDispatched: false);
        var others = method.Parameters.Select(parameter => Value.Old(signature.TypeOf(parameter.ParameterType)));
        var result = Read(CallAt(address, method.HasThis ? [target, .. others] : [.. others]));
        if (result.Type?.IsEnumerable() == true)
        {
            recorder.Enumerate(result);
        }
    }
}
