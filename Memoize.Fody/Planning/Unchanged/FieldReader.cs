namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Records what an instruction does to a field.</summary>
internal sealed class FieldReader(Recorder recorder)
{
    public Value? Read(Instruction instruction, Value[] operands)
    {
        var reference = (FieldReference)instruction.Operand;
        var type = Substitution.On(reference.DeclaringType).Apply(reference.FieldType).WithoutModifiers();
        if (recorder.Summaries.Index.Field(reference) is not { } field)
        {
            recorder.RunUnseenCode();
            return instruction.OpCode.StackBehaviourPush == StackBehaviour.Push0 ? null : Value.Old(type);
        }

        if (field.IsStatic)
        {
            new CallReader(recorder).Initialize(field.DeclaringType);
        }

        switch (instruction.OpCode.Code)
        {
            case Code.Ldsfld or Code.Ldfld when CompilerNames.IsDelegateCache(field):
                // The code that fills it follows, and is counted.
                return Value.Fresh(type);
            case Code.Ldsfld:
                return Value.Old(type);
            case Code.Ldsflda:
                return Value.Fresh(new ByReferenceType(type));
            case Code.Ldfld:
                return Load(field, operands[0], type);
            case Code.Ldflda:
                recorder.Summaries.Disown(field);
                return AddressOf(field, operands[0], new ByReferenceType(type));
            case Code.Stfld:
                Store(field, operands[0], operands[1]);
                return null;
            default:
                return null;
        }
    }

    private static bool IsVariable(FieldDefinition field) => CompilerNames.IsGenerated(field.DeclaringType);

    // A field of a struct lies in whatever holds the struct.
    private static Value AddressOf(FieldDefinition field, Value owner, TypeReference type) => owner with
    {
        Type = type,
        Source = owner.IsPart && !IsVariable(field) ? owner.Source : null,
        Holder = field.DeclaringType.IsValueType && !IsVariable(field)
            ? owner.Holder
            : new Effect(EffectKind.WritesField, field.DeclaringType),
    };

    private Value Load(FieldDefinition field, Value owner, TypeReference type)
    {
        var value = IsVariable(field) ? Value.Old(type) with { Source = new Variable(field) } : owner.Part(type);
        return recorder.Summaries.IsOwned(field, recorder.Summary)
            && (IsVariable(field) || !type.HidesSequence(field.FieldType))
            ? value with { Origin = owner.Origin.Owned }
            : value;
    }

    private void Store(FieldDefinition field, Value owner, Value value)
    {
        if (field.DeclaringType.IsValueType && !IsVariable(field))
        {
            recorder.WriteThrough(owner);
            return;
        }

        recorder.Write(new Effect(EffectKind.WritesField, field.DeclaringType), owner);
        if (IsVariable(field))
        {
            recorder.Assign(new Variable(field), value);
        }

        // Code that a lambda or an iterator captures is counted here, where its origin is still known.
        if (IsVariable(field) && field.FieldType.IsSequence())
        {
            recorder.Enumerate(value);
        }
        else if (IsVariable(field) && field.FieldType.IsDelegate())
        {
            recorder.Invoke(value);
        }
        else if (!recorder.Convert(value, field.FieldType).Origin.IsFresh)
        {
            recorder.Summaries.Disown(field);
        }
    }
}
