namespace Memoize.Fody.Planning.Sharing;

/// <summary>Finds the code that gives a static field its first value.</summary>
internal static class StaticInitializers
{
    /// <summary>
    /// The field's own initializer, so that editing its neighbour's changes nothing. A written static constructor
    /// cannot be taken apart that way, and counts as a whole.
    /// </summary>
    public static (MethodBody Body, List<Instruction> Code)? Of(FieldDefinition field)
    {
        var type = field.DeclaringType;
        if (type.Name.StartsWith("<>", StringComparison.Ordinal)
            || type.Methods.FirstOrDefault(method => method is { IsConstructor: true, IsStatic: true }) is not { } all)
        {
            return null;
        }

        if (!type.IsBeforeFieldInit)
        {
            return (all.Body, [.. all.Body.Instructions]);
        }

        List<Instruction> own = [], statement = [];
        foreach (var instruction in all.Body.Instructions)
        {
            statement.Add(instruction);
            if (instruction is { OpCode.Code: Code.Stsfld, Operand: FieldReference target }
                && target.DeclaringType.GetElementType() == type)
            {
                own.AddRange(target.Name == field.Name ? statement : []);
                statement.Clear();
            }
        }

        return (all.Body, own);
    }
}
