namespace Memoize.Fody.Planning.Closures;

/// <summary>Tells whether an instruction of a method can run more than once for one closure.</summary>
internal sealed class Repetition
{
    private readonly HashSet<TypeReference> _created = [];
    private readonly HashSet<Instruction> _inLoops = [];

    public Repetition(MethodDefinition method)
    {
        var body = method.Body;
        _created.UnionWith(body.Instructions.Where(instruction => instruction.OpCode.Code == Code.Newobj)
            .Select(instruction => ((MethodReference)instruction.Operand).DeclaringType.GetElementType()));

        // A struct closure is a local, or a field of a state machine. An enumerable's serves the next enumeration too.
        var type = method.DeclaringType;
        var hoisted = method.Name == "MoveNext" && !CompilerNames.IsEnumerable(type) ? type.Fields : [];
        _created.UnionWith(body.Variables.Select(variable => variable.VariableType)
            .Concat(hoisted.Select(field => field.FieldType))
            .Where(candidate => candidate.IsValueType).Select(candidate => candidate.GetElementType()));

        var loopStart = int.MaxValue;
        foreach (var instruction in body.Instructions.Reverse())
        {
            loopStart = Targets(instruction).Select(target => target.Offset).Append(loopStart).Min();
            if (loopStart <= instruction.Offset)
            {
                _inLoops.Add(instruction);
            }
        }
    }

    public bool MayRepeat(Instruction instruction, TypeReference closure) =>
        !_created.Contains(closure) || _inLoops.Contains(instruction);

    public static Instruction[] Targets(Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };
}
