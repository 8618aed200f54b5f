namespace Memoize.Fody.Planning.Unchanged;

/// <summary>What all forms of an instruction have in common.</summary>
/// <param name="Family">Such as <c>ldloc</c> for <c>ldloc.2</c> and <c>ldloc.s</c>.</param>
/// <param name="Index">The 2 of <c>ldloc.2</c>.</param>
/// <param name="Pops">How many values it takes. Null if a signature decides.</param>
internal sealed record InstructionShape(string Family, int Index, int? Pops)
{
    private static readonly Dictionary<Code, InstructionShape> Shapes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Code, Describe);

    /// <summary>Whether an array that is its first operand stays within this body's sight.</summary>
    public bool KeepsFirstOperand => Family is "stloc" or "dup" or "ldlen" or "ldelem" or "stelem" or "ret";

    public static InstructionShape Of(OpCode code) => Shapes[code.Code];

    // Cecil's names list the operands, as in Popref_popi_popi.
    private static InstructionShape Describe(OpCode code) => new(
        code.Code == Code.Unbox_Any ? code.Name : code.Name.Split('.')[0],
        code.Name[code.Name.Length - 1] - '0',
        code.StackBehaviourPop switch
        {
            StackBehaviour.Varpop => null,
            StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
            var operands => operands.ToString().Split('_').Length,
        });
}
