namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Records what a call into another assembly does, from the member's signature and name.</summary>
internal sealed class FrameworkCall(Recorder recorder, Call call)
{
    private readonly string _name = call.Method.Name;
    private readonly TypeReference _owner = call.Method.DeclaringType;

    public Value Read()
    {
        if (_owner.IsArray)
        {
            return ReadMatrix();
        }

        if (_name == "Invoke" && _owner.IsDelegate())
        {
            return Invoke();
        }

        if (recorder.Summaries.Framework.Understood(call.Method) is not { } method
            || (method.IsConstructor && !call.MakesObject && !_owner.IsValueType && !FrameworkNames.IsKnown(method)))
        {
            recorder.RunUnseenCode();
            return Value.Old(call.MakesObject ? _owner : call.ResultType);
        }

        ReplaceSpans();
        if (method is { HasThis: true, IsConstructor: false })
        {
            UseReceiver(method, call.Arguments[0]);
        }

        foreach (var parameter in method.Parameters)
        {
            UseArgument(parameter, call.ArgumentFor(parameter.Index));
        }

        CallBack();
        var overridden = call.IsDispatched && method is { IsVirtual: true, IsFinal: false }
            ? new CallReader(recorder).Dispatch(call)
            : Origin.Fresh;
        var result = new FrameworkResult(recorder, call).Of(method);
        return _name == "GetEnumerator" ? result : result with { Origin = result.Origin | overridden.Owned };
    }

    public Value Invoke()
    {
        ReplaceSpans();
        recorder.Invoke(call.Arguments[0]);
        return Value.Old(call.ResultType);
    }

    /// <summary>A span that is passed by reference may come back as any other, which is not followed.</summary>
    public void ReplaceSpans()
    {
        for (var index = 0; index < call.Method.Parameters.Count; index++)
        {
            if (call.Method.Parameters[index].IsByReference()
                && call.ArgumentFor(index).Type?.OpenName() == TypeFacts.Span)
            {
                recorder.RunUnseenCode();
            }
        }
    }

    private Value ReadMatrix()
    {
        if (_name == "Set")
        {
            recorder.WriteItems(call.Arguments[0]);
        }

        return _name switch
        {
            ".ctor" => Value.Fresh(_owner),
            "Address" => call.Arguments[0].View(call.ResultType),
            _ => call.Arguments[0].Part(call.ResultType),
        };
    }

    private void UseReceiver(MethodDefinition method, Value receiver)
    {
        // A set's Reverse returns a sequence, where a list's works in place.
        var isReader = FrameworkNames.IsReader(_name) || FrameworkNames.IsComparisonOrText(_name)
            || method.ReturnType.IsSequence();
        if (_owner.IsSequence() || (_name == "Dispose" && call.ReceiverType.IsSequence()))
        {
            recorder.Enumerate(call.Constraint?.IsValueType == true ? Value.Nothing : receiver);
        }
        else if (FrameworkMembers.IsOpenEnded(call.Method))
        {
            recorder.Invoke(call.Constraint is { IsValueType: true } type && !type.IsFramework()
                && type.Definition()?.Module != recorder.Summaries.Module ? Value.Old(type) : receiver);
        }
        else if (!isReader && _owner.IsSpan())
        {
            recorder.WriteThrough(receiver.AsSpan());
        }
        else if (!isReader && IsMutableCollection(_owner))
        {
            // A struct only points to the collection that it changes.
            recorder.WriteItems(_owner.IsValueType || call.Constraint is not null ? receiver.Part(_owner) : receiver);
        }
        else if (!isReader && _owner.IsValueType && !_owner.IsPrimitive && !method.IsReadOnly())
        {
            recorder.WriteThrough(receiver);
        }
    }

    private static bool IsMutableCollection(TypeReference type) =>
        !type.IsImmutable() && type.MetadataType != MetadataType.String
        && (type.IsCollection() || (type.GetElementType() is var open && (open.DeclaringType ?? open).Namespace
            .StartsWith("System.Collections", StringComparison.Ordinal)));

    private void UseArgument(ParameterDefinition parameter, Value argument)
    {
        var type = parameter.ParameterType.WithoutModifiers();
        if (type.IsDelegate())
        {
            recorder.Invoke(argument);
        }
        else if (type.IsSequence())
        {
            recorder.Enumerate(argument);
        }
        else if (type.IsPointer ? !_owner.IsSpan() : type.IsByReference && !parameter.IsIn && !parameter.IsReadOnly())
        {
            // What TryGetValue and its like hand out is a part of their collection.
            if (parameter.IsOut && argument.Source is { } variable)
            {
                recorder.Assign(variable, call.Arguments[0].Part(null));
            }

            recorder.WriteThrough(argument);
        }
        else if (type.OpenName() == TypeFacts.Span && MayWrite(parameter))
        {
            recorder.WriteThrough(argument);
        }
        else if ((type.OpenName() == "System.Memory`1" || (type.IsEnumerable() && IsMutableCollection(type)))
            && MayWrite(parameter))
        {
            // Behind an interface, even a fresh collection may pass the write on to an old one.
            var mayForward = type.Definition()?.IsInterface == true && argument.Type?.Container() is null;
            recorder.WriteItems(mayForward ? argument.Part(type) : argument);
        }
        else if (type is ArrayType { ElementType: var item } && item.IsSequence())
        {
            recorder.RunUnseenCode();
        }
    }

    private bool MayWrite(ParameterDefinition buffer)
    {
        if (buffer.Name.StartsWith("dest", StringComparison.Ordinal) || _name is "CopyTo" or "TryCopyTo")
        {
            return buffer.Name is not ("source" or "list");
        }

        var onlyReads = _name == ".ctor" ? _owner.Name != "DefaultInterpolatedStringHandler"
            : FrameworkNames.IsReader(_name) || _owner.Namespace == "System.Collections.Immutable"
                || _owner.Name is "Enumerable" or "String" or "Console" or "TextWriter" or "Debug" or "Trace"
                    or "BitConverter";
        return buffer.Name is "scratchBuffer" or "initialBuffer"
            || (!onlyReads && buffer.Name is not ("sourceArray" or "src"));
    }

    private void CallBack()
    {
        if (Calls.InertMembers.Contains(call.Method, call.Constraint))
        {
            return;
        }

        // The receiver's own overrides are found by dispatch, but a tuple's or a comparer's reach its type arguments.
        var given = call.Arguments.Skip(call.Method.HasThis ? 1 : 0).Select(argument => argument.Type);
        var inside = _owner.IsSequence() || (_name is "get_Count" or "get_Item" && _owner.Arguments().Count == 1)
            ? []
            : _owner.Arguments().Concat(call.ReceiverType.Arguments());
        foreach (var type in given.OfType<TypeReference>().Concat(inside).Concat(call.TypeArguments))
        {
            new Callbacks(recorder).Of(type);
        }

        if (call.ReceiverType.IsValueType && _owner.MetadataType == MetadataType.Object)
        {
            new Callbacks(recorder).Of(call.ReceiverType);
        }
    }
}
