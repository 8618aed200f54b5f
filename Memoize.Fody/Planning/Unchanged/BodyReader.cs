namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Follows the values through one body, and records what its instructions do to them.</summary>
internal sealed class BodyReader(MethodDefinition method, Recorder recorder)
{
    private readonly Frame _frame = new(method.Body);
    private readonly CallReader _calls = new(recorder);
    private readonly FieldReader _fields = new(recorder);

    private readonly List<ParameterDefinition> _parameters =
        method.HasThis ? [method.Body.ThisParameter, .. method.Parameters] : [.. method.Parameters];

    private TypeReference Object => method.Module.TypeSystem.Object;

    public static TypeReference TypeOf(object variable)
    {
        var type = (variable as ParameterDefinition)?.ParameterType ?? ((VariableDefinition)variable).VariableType;
        return (type is PinnedType pinned ? pinned.ElementType : type).WithoutModifiers();
    }

    public void Read()
    {
        // The framework runs it, which prevents a proof. It is read for the arguments that it passes on.
        if (method.IsAsync() && method.MoveNext() is { } moveNext)
        {
            recorder.Call(recorder.Summaries.Of(moveNext), []);
        }

        while (_frame.StartPass())
        {
            recorder.Summary.Assignments.Clear();
            recorder.Summary.Written.Clear();
            for (var index = 0; index < _parameters.Count; index++)
            {
                var (type, source) = (TypeOf(_parameters[index]), new Variable(recorder.Summary, index));
                _frame.Assign(_parameters[index], new Value(Origin.Parameter(index), type) { Source = source }, type);
            }

            foreach (var instruction in method.Body.Instructions.Where(_frame.Enter))
            {
                recorder.Cause = new Cause(method, instruction);
                if (Execute(instruction) is { } result)
                {
                    _frame.Push(result);
                }

                _frame.Leave(instruction);
            }
        }
    }

    private Value? Execute(Instruction instruction)
    {
        var shape = InstructionShape.Of(instruction.OpCode);
        var type = instruction.Operand as TypeReference;
        var operands = _frame.Pop(shape.Pops ?? PopsOfCall(instruction));
        foreach (var operand in operands.Skip(shape.KeepsFirstOperand ? 1 : 0))
        {
            _frame.Release(operand);
        }

        switch (shape.Family)
        {
            case "ldarg" or "ldloc":
                return _frame.Load(VariableOf(instruction, shape));
            case "ldarga" or "ldloca":
                return AddressOf(VariableOf(instruction, shape));
            case "starg" or "stloc":
                var variable = VariableOf(instruction, shape);
                _frame.Assign(variable, recorder.Convert(operands[0], TypeOf(variable)), TypeOf(variable));
                return null;
            case "ldsfld" when InitializedField(instruction) is { } field:
                return _frame.Load(field);
            case "ldsflda" or "stsfld" when InitializedField(instruction) is { FieldType: var held } field:
                _frame.Add(field, operands.Length > 0 ? operands[0] : Value.Old(held), held);
                return _fields.Read(instruction, operands);
            case "ldfld" or "ldflda" or "stfld" or "ldsfld" or "ldsflda" or "stsfld":
                return _fields.Read(instruction, operands);
            case "call" or "callvirt" or "newobj":
                return _calls.Read(instruction, operands);
            case "ldelem":
                var item = operands[0].Part(type ?? (operands[0].Type as ArrayType)?.ElementType ?? Object);
                return operands[0].Allocation is { } array && item.Type!.Container() is not null
                    ? item with { Origin = _frame.Load(array).Origin.Owned }
                    : item;
            case "ldelema":
                return operands[0].View(new ByReferenceType(type));
            case "ldind" or "ldobj":
                return operands[0].Part(type ?? (operands[0].Type as ByReferenceType)?.ElementType ?? Object);
            case "stelem":
                recorder.WriteItems(operands[0]);
                if (operands[0].Allocation is { } allocation)
                {
                    _frame.Add(allocation, new Value(operands[2].Origin, null), Object);
                }

                return null;
            case "stobj" when type!.OpenName() == TypeFacts.Span:
                // The variable behind the address is not followed, so the span counts as written now.
                recorder.WriteThrough(operands[1]);
                return null;
            case "initobj" when type!.IsSpan() && operands[0].Type?.IsSpan() == true:
                return null;
            case "stind" or "stobj" or "initobj" or "cpobj" or "cpblk" or "initblk":
                recorder.WriteThrough(operands[0]);
                return null;
            case "ret" when operands.Length > 0:
                recorder.Summary.Return(recorder.Convert(operands[0], method.ReturnType).Origin);
                return null;
            case "dup":
                _frame.Push(operands[0]);
                return operands[0];
            case "newarr":
                return Value.Fresh(new ArrayType(type)) with { Allocation = instruction };
            case "ldstr":
                return Value.Fresh(method.Module.TypeSystem.String);
            case "ldnull" or "ldc" or "sizeof" or "localloc" or "ldftn" or "ldvirtftn":
                return Value.Nothing;
            case "box":
                new Callbacks(recorder).OfNew(type!, Value.Nothing);
                return type!.IsGenericParameter ? operands[0]
                    : IsCountedEnumerator(type) ? Value.Fresh(type)
                    : Value.Old(type);
            case "isinst" when type!.FullName == "System.IDisposable" && operands[0].Type is { } known
                && known.IsSequence() && known.IsEnumerator():
                // This is how foreach ends over a sequence that is not generic.
                return operands[0];
            case "castclass" or "isinst" or "unbox.any":
                return operands[0].Type?.Container() is null
                    ? operands[0] with { Origin = Origin.Old, Type = type }
                    : operands[0];
            case "unbox":
                return Value.Old(new ByReferenceType(type));
            case "conv" or "add" or "sub" or "mul":
                // These may be computing a pointer.
                return new Value(operands.Aggregate(Origin.Fresh, (all, next) => all | next.Origin.Owned), null);
            case "calli" or "jmp" or "mkrefany":
                recorder.RunUnseenCode();
                return instruction.Operand is CallSite site && !site.ReturnType.IsVoid() ? Value.Old(Object) : null;
            default:
                return instruction.OpCode.StackBehaviourPush == StackBehaviour.Push0 ? null : Value.Old(null);
        }
    }

    // Anything may be assigned through the address. A span's members take its address too, so that stands for the span.
    private Value AddressOf(object variable)
    {
        var type = TypeOf(variable);
        _frame.Expose(variable);
        var known = _frame.Load(variable);
        if (type.OpenName() == TypeFacts.Span)
        {
            return known with { Type = type };
        }

        known = known with { Allocation = null, Source = known.Source ?? new Variable(variable) };
        if (!(type.IsValueType && CompilerNames.IsClosure(type)))
        {
            _frame.Add(variable, known with { Origin = Origin.Old, Type = type }, type);
        }

        return known.Part(new ByReferenceType(type)) with { Origin = Origin.Fresh };
    }

    // Only the static constructor assigns to a readonly field, so there it is as good as a variable.
    private FieldDefinition? InitializedField(Instruction instruction) =>
        method is { IsConstructor: true, IsStatic: true, DeclaringType.HasGenericParameters: false }
        && instruction.Operand is FieldDefinition { IsInitOnly: true } field
        && field.DeclaringType == method.DeclaringType ? field : null;

    // The module's are counted when they are boxed, and the framework's run no other code.
    private bool IsCountedEnumerator(TypeReference type) => type.IsEnumerator() && !type.IsCollection()
        && (type.IsFramework() || type.Definition()?.Module == method.Module);

    private int PopsOfCall(Instruction instruction) => instruction.Operand is IMethodSignature callee
        ? callee.Parameters.Count + (callee.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0)
            + (instruction.OpCode.Code == Code.Calli ? 1 : 0)
        : method.ReturnType.IsVoid() ? 0 : 1;

    private object VariableOf(Instruction instruction, InstructionShape shape) => instruction.Operand
        ?? (shape.Family == "ldarg" ? _parameters[shape.Index] : method.Body.Variables[shape.Index]);
}
