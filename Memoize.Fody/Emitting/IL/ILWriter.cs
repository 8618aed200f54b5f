using Mono.Cecil.Rocks;

namespace Memoize.Fody.Emitting.IL;

/// <summary>Appends to a method's body, translating every operand through a <see cref="GenericScope"/>.</summary>
internal sealed class ILWriter
{
    private readonly GenericScope _scope;
    private Instruction? _label;

    private ILWriter(MethodDefinition method, GenericScope scope)
    {
        Method = method;
        _scope = scope;
    }

    public MethodDefinition Method { get; }

    public static void Write(MethodDefinition method, GenericScope scope, Action<ILWriter> write)
    {
        method.Body = new MethodBody(method) { InitLocals = true };
        write(new ILWriter(method, scope));
        method.Body.OptimizeMacros();
    }

    /// <summary>Writes a body anew from its own instructions, which keep their labels and sequence points.</summary>
    public static void Rewrite(MethodDefinition method, GenericScope scope, Action<ILWriter, List<Instruction>> write)
    {
        // Short branches would overflow silently.
        method.Body.SimplifyMacros();
        var original = method.Body.Instructions.ToList();
        var hadLocals = method.Body.HasVariables;
        method.Body.Instructions.Clear();
        write(new ILWriter(method, scope), original);

        // The compiler leaves the flag out of a method without locals, but verifiable code with locals needs it.
        method.Body.InitLocals |= !hadLocals && method.Body.HasVariables;
        method.Body.OptimizeMacros();
        method.DebugInformation.Scope?.Start = new InstructionOffset(method.Body.Instructions[0]);
    }

    public static Instruction NewLabel() => Instruction.Create(OpCodes.Nop);

    /// <summary>Makes a label the next instruction that is emitted.</summary>
    public Instruction Mark(Instruction? existing = null)
    {
        if (_label is not null)
        {
            Emit(OpCodes.Nop);
        }

        return _label = existing ?? NewLabel();
    }

    public void Append(Instruction instruction) => Method.Body.Instructions.Add(instruction);

    public void Emit(OpCode code, object? operand = null)
    {
        var instruction = _label ?? NewLabel();
        _label = null;
        instruction.OpCode = code;
        instruction.Operand = operand switch
        {
            TypeReference type => _scope.Type(type),
            MethodUse method => _scope.Method(method),
            FieldUse field => _scope.Field(field),
            _ => operand,
        };
        Append(instruction);
    }

    public void Call(MethodUse method) => Emit(OpCodes.Call, method);

    public void LoadParameter(int index) => Emit(OpCodes.Ldarg, Method.Parameters[index]);

    public VariableDefinition NewLocal(TypeReference type)
    {
        var local = new VariableDefinition(_scope.Type(type));
        Method.Body.Variables.Add(local);
        return local;
    }

    /// <summary>Moves the top of the stack to a new local.</summary>
    public Slot Store(TypeReference type)
    {
        var local = NewLocal(type);
        Emit(OpCodes.Stloc, local);
        return SlotOf(local);
    }

    /// <summary>A new local that holds the type's default value.</summary>
    public Slot Default(TypeReference type) => SlotOf(NewLocal(type));

    public Slot SlotOf(VariableDefinition local) =>
        new(() => Emit(OpCodes.Ldloc, local), () => Emit(OpCodes.Ldloca, local));

    public Slot SlotOf(FieldUse field, Action loadOwner) =>
        new(loadOwner + (() => Emit(OpCodes.Ldfld, field)), loadOwner + (() => Emit(OpCodes.Ldflda, field)));

    /// <summary>A parameter that holds, or refers to, a value of the given type.</summary>
    public Slot SlotOf(ParameterDefinition parameter, TypeReference type, bool isByReference)
    {
        Action load = () => Emit(OpCodes.Ldarg, parameter);
        return isByReference
            ? new(load + (() => Emit(OpCodes.Ldobj, type)), load)
            : new(load, () => Emit(OpCodes.Ldarga, parameter));
    }

    /// <summary>Converts the top of the stack to an object reference.</summary>
    public void Box(TypeReference type)
    {
        if (type.IsValueType || type.IsGenericParameter)
        {
            Emit(OpCodes.Box, type);
        }
    }

    /// <summary>Appends a method's own code inside a handler. Its returns lead to what is emitted next.</summary>
    /// <param name="original">The code.</param>
    /// <param name="result">Where a returned value is left.</param>
    /// <param name="kind">A finally or a fault.</param>
    /// <param name="handle">Emits the handler's code.</param>
    /// <param name="afterCall">Emits what follows each call in the code.</param>
    public void Guard(
        List<Instruction> original,
        VariableDefinition? result,
        ExceptionHandlerType kind,
        Action handle,
        Action? afterCall = null)
    {
        var end = NewLabel();
        foreach (var instruction in original)
        {
            Append(instruction);
            if (instruction.OpCode.Code == Code.Ret && result is not null)
            {
                (instruction.OpCode, instruction.Operand) = (OpCodes.Stloc, result);
                Emit(OpCodes.Leave, end);
            }
            else if (instruction.OpCode.Code == Code.Ret)
            {
                (instruction.OpCode, instruction.Operand) = (OpCodes.Leave, end);
            }
            else if (instruction.OpCode.FlowControl == FlowControl.Call)
            {
                afterCall?.Invoke();
            }
        }

        var handler = Mark();
        handle();
        Emit(OpCodes.Endfinally);
        Mark(end);

        // A handler that ran to the end of the method has no end of its own.
        foreach (var inner in Method.Body.ExceptionHandlers)
        {
            inner.HandlerEnd ??= handler;
        }

        AddHandler(kind, original[0], handler, end);
    }

    /// <summary>Guards the code from <paramref name="start"/> up to the handler or its filter.</summary>
    public void AddHandler(
        ExceptionHandlerType kind,
        Instruction start,
        Instruction handler,
        Instruction end,
        Instruction? filter = null) =>
        Method.Body.ExceptionHandlers.Add(new ExceptionHandler(kind)
        {
            TryStart = start,
            TryEnd = filter ?? handler,
            FilterStart = filter,
            HandlerStart = handler,
            HandlerEnd = end,
        });
}
